// SPDX-License-Identifier: GPL-2.0

#include <string.h>
#include <strings.h>
#include <termios.h>
#include <unistd.h>

#include "base/files.h"
#include "lcdctl/fail.h"
#include "questions.h"

bool someone_is_there(void)
{
	return isatty(STDIN_FILENO);
}

static struct string read_answer(const char *prompt)
{
	struct string line;
	char *word, *rest;

	/* What was typed before the question was in view is no answer to it. */
	tcflush(STDIN_FILENO, TCIFLUSH);
	printf("%s> ", prompt);
	fflush(stdout);
	if (!fgets(line.text, sizeof(line.text), stdin))
		errx(EXIT_NO_CHOICE, "no answer came");
	word = strtok_r(line.text, " \t\r\n", &rest);
	return string_of("%s", word ? word : "");
}

int pick(const char *question, const char *const *answers)
{
	int count = 0;
	long chosen;

	printf("\n%s\n", question);
	for (; answers[count]; count++)
		printf("  %d  %s\n", count + 1, answers[count]);
	while (!parse_number(read_answer(string_of("1 to %d", count).text).text, 1, count, &chosen))
		puts("Type one of those numbers, or press Ctrl-C to stop.");
	return (int)chosen - 1;
}

bool agrees(const char *question)
{
	if (!someone_is_there())
		return false;
	printf("\n%s\n", question);
	for (;;) {
		struct string answer = read_answer("y or n");

		if (!strcasecmp(answer.text, "y") || !strcasecmp(answer.text, "yes"))
			return true;
		if (!strcasecmp(answer.text, "n") || !strcasecmp(answer.text, "no"))
			return false;
	}
}
