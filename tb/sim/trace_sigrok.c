#include "sim/capture_support.h"
#include "sim/zip_writer.h"
#include "trace/samples.h"

JOB_SUITE(trace_sigrok);

#define PART(name, bytes)              \
    {                                  \
        name, bytes, sizeof(bytes) - 1 \
    }
#define METADATA(lines) PART("metadata", "[global]\n[device 1]\ncapturefile=logic-1\n" lines)
#define TWO_PROBES METADATA("samplerate=1 GHz\nunitsize=1\nprobe1=E\nprobe2=RS\n")
#define ZIP(...) zipped((zip_part[]){__VA_ARGS__}, COUNT_OF(((zip_part[]){__VA_ARGS__})), ".")

static capture session(struct buffer file)
{
    return read_capture(file.bytes, file.length, 0);
}

Test(trace_sigrok, the_old_single_part_is_read_to_the_end_of_its_last_sample)
{
    const capture got = session(ZIP(TWO_PROBES, PART("logic-1", "\0\0\1\3\3")));

    expect_steps(got, "0:0 2000:1 3000:3");
    cr_assert_str_eq(got.names, "E RS");
    cr_assert(got.period == 1000 && got.end == 5000 && !got.cut);
}

Test(trace_sigrok, chunks_are_read_in_numeric_order)
{
    zip_part parts[12] = {TWO_PROBES};

    for (int i = 1; i <= 11; i++)
        parts[12 - i] = (zip_part){format("logic-1-%d", i), i == 2 ? "\1" : i == 10 ? "\2" : "", 1};
    expect_steps(session(zipped(parts, 12, ".")), "0:0 1000:1 2000:0 9000:2 10000:0");
}

Test(trace_sigrok, probes_that_are_listed_past_the_saved_bits_are_left_out_and_named)
{
    const capture got =
        session(ZIP(METADATA("samplerate=1 GHz\nprobe1=E\nprobe8=RS\nprobe9=RW\nunitsize=1\n"),
                    PART("logic-1", "\0\1\x80")));

    expect_steps(got, "0:0 1000:1 2000:2");
    cr_assert_str_eq(got.names, "E RS");
    cr_assert(strstr(got.remarks, "only 8 bits: RW"));
}

Test(trace_sigrok, disabled_probes_keep_their_bits_and_a_sample_may_straddle_chunks)
{
    const capture got =
        session(ZIP(METADATA("samplerate=1 GHz\nunitsize=3\nprobe2=E\nprobe24=\nanalog25=A0\n"),
                    PART("logic-1-1", "\2\0\0\3"), PART("analog-1-25-1", "junk"),
                    PART("logic-1-2", "\377\0\0\0\200")));

    expect_steps(got, "0:1 2000:2");
    cr_assert_str_eq(got.names, "E probe24");
}

Test(trace_sigrok, one_changed_sample_is_found_anywhere_in_a_long_run)
{
    enum { SAMPLES = 30000, UNIT = 3, PER_BLOCK = 65536 / UNIT };

    for (size_t at = PER_BLOCK - 20; at < PER_BLOCK + 20; at++) {
        char *bytes = pool_alloc((size_t)SAMPLES * UNIT);

        bytes[at * UNIT + 2] = 1;
        expect_steps(session(ZIP(METADATA("samplerate=1 GHz\nunitsize=3\nprobe17=E\n"),
                                 {"logic-1-1", bytes, (size_t)SAMPLES * UNIT})),
                     format("0:0 %zu000:1 %zu000:0", at, at + 1));
    }
}

Test(trace_sigrok, a_period_of_no_whole_picoseconds_does_not_drift)
{
    const capture got = session(
        ZIP(METADATA("samplerate=1.5 MHz\nunitsize=1\nprobe1=E\n"), PART("logic-1", "\0\1\0\1")));

    expect_steps(got, "0:0 666667:1 1333333:0 2000000:1");
    cr_assert_eq(got.period, 666667);
    cr_assert_eq(time_of_sample(INT64_C(24000000) * 3600 + 1, 24000000), 3600 * LCD_S + 41667);
}

Test(trace_sigrok, a_session_without_a_rate_needs_the_flag)
{
    const struct buffer file = ZIP(METADATA("unitsize=1\n"), PART("logic-1", "\0\1"));

    expect_refusal(session(file), "--sample-rate");
    expect_steps(read_capture(file.bytes, file.length, 1000000), "0:0 1000000:1");
}

Test(trace_sigrok, half_a_last_sample_is_a_cut)
{
    const capture got = session(
        ZIP(METADATA("samplerate=1 GHz\nunitsize=2\nprobe1=E\n"), PART("logic-1", "\0\0\1\0\0")));

    expect_steps(got, "0:0 1000:1");
    cr_assert_not_null(got.cut);
}

Test(trace_sigrok, a_missing_chunk_is_refused_by_name)
{
    expect_refusal(session(ZIP(TWO_PROBES, PART("logic-1-1", "a"), PART("logic-1-3", "b"))),
                   "'logic-1-2' are missing");
    expect_refusal(session(ZIP(TWO_PROBES)), "'logic-1' are missing");
}

Test(trace_sigrok, a_damaged_chunk_or_a_cut_zip_is_refused)
{
    const struct buffer file = ZIP(TWO_PROBES, PART("logic-1-1", "samples"));

    expect_refusal(read_capture(file.bytes, file.length - 30, 0), "cut short");
    *(char *)memmem(file.bytes, file.length, "samples", 7) ^= 1;
    expect_refusal(session(file), "'logic-1-1' is damaged");
}

Test(trace_sigrok, samples_past_the_size_limit_are_refused_before_any_is_read)
{
    enum { CHUNKS = 17, SIZE_IN_ENTRY = 24 };
    zip_part parts[CHUNKS + 1] = {[CHUNKS] = TWO_PROBES};

    for (int i = 0; i < CHUNKS; i++)
        parts[i] = (zip_part){format("logic-1-%d", i + 1), "a", 1};

    const struct buffer file = zipped(parts, CHUNKS + 1, ".");
    char *entry = file.bytes;

    for (int i = 0; i < CHUNKS; i++) {
        entry = memmem(entry + 1, (size_t)(file.bytes + file.length - entry - 1), "PK\1\2", 4);
        entry[SIZE_IN_ENTRY + 3] = '\xFF';
    }
    expect_refusal(session(file), "64 GiB");
}

Test(trace_sigrok, what_is_no_logic_session_is_refused_with_the_reason)
{
    expect_refusal(session(ZIP(PART("meta.json", "{}"))), "export the capture as CSV");
    expect_refusal(session(ZIP(PART("metadata", "[device 1]\nanalog1=A0\n"))), "no logic channels");
    expect_refusal(session(ZIP(METADATA("samplerate=1 MHz\nunitsize=0\n"))), "unitsize");
    expect_refusal(session(ZIP(METADATA("samplerate=1 MHz\nunitsize=1\nprobe9=E\n"))),
                   "only 8 bits");
}
