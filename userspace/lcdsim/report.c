// SPDX-License-Identifier: GPL-2.0
/* The whole state of the simulator, as JSON. */

#include "chip.h"
#include "glass.h"
#include "verdict.h"
#include "views.h"
#include "wire.h"

static void print_character(FILE *json, int column, int row)
{
	const struct cell *cell = &glass.cells[row][column];

	json_print(json, cell->character ? cell->character : cell->code % 8U);
}

static void print_code(FILE *json, int column, int row)
{
	fprintf(json, "%s%d", column ? "," : "", glass.cells[row][column].code);
}

static void print_changes(FILE *json, int column, int row)
{
	fprintf(json, "%s%lu", column ? "," : "", glass.changes[row][column]);
}

static void print_glyph(FILE *json, int column, int row)
{
	const struct cell *cell = &glass.cells[row][column];

	fputs(column ? ",\"" : "\"", json);
	for (int y = 0; y < CELL_HEIGHT && !cell->character; y++)
		fprintf(json, "%02x", cell->dots[y]);
	fputc('"', json);
}

static void report_cells(FILE *json, const char *name, const char brackets[2],
			 void (*print)(FILE *json, int column, int row))
{
	fprintf(json, ",\"%s\":[", name);
	for (int row = 0; row < glass.rows; row++) {
		fprintf(json, "%s%c", row ? "," : "", brackets[0]);
		for (int column = 0; column < glass.columns; column++)
			print(json, column, row);
		fputc(brackets[1], json);
	}
	fputc(']', json);
}

static void report_text(FILE *json)
{
	report_cells(json, "rows", "\"\"", print_character);
	report_cells(json, "codes", "[]", print_code);
	report_cells(json, "glyphs", "[]", print_glyph);
	report_cells(json, "changes", "[]", print_changes);
	fprintf(json, ",\"cursor\":[%d,%d],\"underline\":%d,\"blink\":%d", glass.cursor_column,
		glass.cursor_row, glass.underline, glass.blink);
}

static void report_pixels(FILE *json)
{
	fputs(",\"pixels\":\"", json);
	for (int y = 0; y < glass.picture.area.height; y++) {
		for (int x = 0; x < glass.picture.area.width; x += 4) {
			int nibble = 0;

			for (int i = 0; i < 4; i++)
				nibble = nibble << 1 | bitmap_is_lit(&glass.picture, x + i, y);
			fputc("0123456789abcdef"[nibble], json);
		}
	}
	fputc('"', json);
}

void report_state(FILE *json)
{
	fprintf(json, "{\"model\":\"%s\",\"lit\":%d,\"blackouts\":%lu,\"brightness\":%d",
		model_name, glass.lit, glass.blackouts, glass.brightness);
	if (glass.columns)
		report_text(json);
	else
		report_pixels(json);
	fprintf(json, ",\"bytes_in\":%lu,\"bytes_out\":%lu,\"framing_errors\":%lu,\"faults\":%lu",
		wire.bytes_in, wire.bytes_out, wire.framing_errors, wire.faults);
	fprintf(json, ",\"first_heard\":%lld,\"last_heard\":%lld,\"last_key\":%lld",
		(long long)wire.first_heard, (long long)wire.last_heard, (long long)wire.last_key);
	chip->report(json);
	report_violations(json);
	fputs("}\n", json);
}
