// SPDX-License-Identifier: GPL-2.0

#include "helpers.h"
#include "mtxorb/protocol.h"

static void no_cell_is_a_command_or_a_control(struct kunit *test)
{
	struct mtxorb_batch *batch = zeroed(test, sizeof(*batch));
	unsigned int code;

	for (code = 0; code < 256; code++)
		mtxorb_put_cell(batch, code);
	KUNIT_ASSERT_EQ(test, batch->length, 256);
	for (code = 0; code < 256; code++)
		KUNIT_EXPECT_NULL(test, memchr("\xfe\b\n\f\r", batch->bytes[code], 5));
}

static void a_command_that_the_model_lacks_is_left_out(struct kunit *test)
{
	struct mtxorb_batch *batch = zeroed(test, sizeof(*batch));

	batch->features = mtxorb_features(mtxorb_model_named("OLED0821"), 0x57);
	mtxorb_put(batch, MTXORB_SET_CONTRAST, 'x');
	mtxorb_put(batch, MTXORB_REPEAT_MODE, 1);
	KUNIT_EXPECT_EQ(test, batch->length, 0);
	mtxorb_put(batch, MTXORB_GPO_ON, 1);
	KUNIT_EXPECT_EQ(test, batch->length, 3);
}

/* The driver slides a window over what arrives; no place of a key may fool it. */
static void a_key_among_the_replies_gives_no_false_identity(struct kunit *test)
{
	static const u8 keys[] = { 'A', 'W', 0x10, 'a' };
	const u8 answer[MTXORB_IDENTITY_LENGTH] = { 0x10, 'W', 'W', 'W', 0x10 };
	unsigned int key, place, start, found = 0;

	for (key = 0; key < ARRAY_SIZE(keys); key++) {
		for (place = 0; place <= sizeof(answer); place++) {
			struct mtxorb_identity identity;
			u8 stream[sizeof(answer) + 1];

			memcpy(stream, answer, place);
			stream[place] = keys[key];
			memcpy(stream + place + 1, answer + place, sizeof(answer) - place);
			for (start = 0; start < 2; start++) {
				if (!mtxorb_parse_identity(stream + start, &identity))
					continue;
				KUNIT_EXPECT_EQ(test, identity.type, 0x10);
				KUNIT_EXPECT_EQ(test, identity.firmware, 'W');
				found++;
			}
		}
	}
	KUNIT_EXPECT_GE(test, found, 2 * ARRAY_SIZE(keys));
}

static void an_idle_bus_is_no_identity(struct kunit *test)
{
	struct mtxorb_identity identity;

	KUNIT_EXPECT_FALSE(test, mtxorb_parse_identity("\0\0\0\0", &identity));
	KUNIT_EXPECT_FALSE(test, mtxorb_parse_identity("\xff\xff\xff\xff\xff", &identity));
}

static void a_batch_is_cut_only_between_commands(struct kunit *test)
{
	struct mtxorb_batch *batch = zeroed(test, sizeof(*batch));

	mtxorb_put(batch, MTXORB_GO_TO, 1, 1);
	mtxorb_put(batch, MTXORB_HOME);
	KUNIT_EXPECT_EQ(test, mtxorb_batch_cut(batch, 1), 4);
	KUNIT_EXPECT_EQ(test, mtxorb_batch_cut(batch, 4), 4);
	KUNIT_EXPECT_EQ(test, mtxorb_batch_cut(batch, 9), 6);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(no_cell_is_a_command_or_a_control),
	KUNIT_CASE(a_command_that_the_model_lacks_is_left_out),
	KUNIT_CASE(a_key_among_the_replies_gives_no_false_identity),
	KUNIT_CASE(an_idle_bus_is_no_identity),
	KUNIT_CASE(a_batch_is_cut_only_between_commands),
	{ }
};

static struct kunit_suite suite = { .name = "protocol", .test_cases = cases };
kunit_test_suite(suite);
