#include "data-build/process/framer.h"

#include "data-build/process/scanner.h"
#include "src/base/bytes.h"
#include "src/base/number.h"
#include "src/base/text.h"

#include <ctype.h>

#define BYTE_ORDER_MARK "\xef\xbb\xbf"
/* How much of a record without an end yajl is shown. */
#define DIAGNOSE_SIZE MIB
/* How far back from a piece's end to look for a line end before taking the dump to be minified. */
#define LINE_SEARCH_SIZE (16 * KIB)
/* Far more than any field that is kept, and than a piece that may have to be parsed twice. */
#define HUGE_STRING_SIZE (8 * MIB)

/* The arguments of one call of framer_feed. */
struct feed {
    const struct scanner *scanner;
    struct framer *framer;
    bool last;
    record_visitor *visit; /* one of these two is NULL */
    record_text_visitor *visit_text;
    void *context;
    struct error *err;
};

static uint64_t count_lines(const char *text, size_t size)
{
    const char *end = text + size;
    uint64_t count = 0;
    for (;;) {
        const char *line_end = memchr(text, '\n', (size_t)(end - text));
        if (!line_end)
            return count;
        count++;
        text = line_end + 1;
    }
}

/* Says what the file is instead, if it is a kind that people mistake for a dump. */
static bool fail_not_a_dump(const char *text, size_t size, struct error *err)
{
    static const struct {
        size_t offset;
        const char *magic, *what;
    } kinds[] = {
        {.magic = "PK\3\4", .what = "a zip archive; unpack it first"},
        {.magic = "BZh", .what = "a bzip2 file; unpack it first, or pipe it through bzcat"},
        {.magic = "\3757zXZ", .what = "an xz file; unpack it first, or pipe it through xzcat"},
        {.magic = "(\265/\375", .what = "a zstd file; unpack it first, or pipe it through zstdcat"},
        {.magic = "7z\274\257", .what = "a 7-Zip archive; unpack it first"},
        {.magic = "\37\213", .what = "gzipped twice; unpack it once first"},
        {.magic = "<", .what = "an HTML or XML page, not a dump; check the address"},
        {.offset = 257, .magic = "ustar", .what = "a tar archive; unpack it first"},
    };
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        size_t magic_size = strlen(kinds[i].magic);
        if (size >= kinds[i].offset + magic_size &&
            memcmp(text + kinds[i].offset, kinds[i].magic, magic_size) == 0)
            return error_as(err, ERROR_BAD_INPUT, "this is %s", kinds[i].what);
    }
    return error_as(err, ERROR_BAD_INPUT, "this is not a JSON dump, which begins with [ or {");
}

void framer_move_to_fault(struct framer *framer, const char *text, size_t offset)
{
    if (offset > 0)
        framer->cursor.lines += count_lines(text, offset - 1);
}

bool framer_locate_error(const struct framer *framer, const char *name, struct error *err)
{
    if (framer->frame == FRAME_START)
        return error_as(err, err->kind, "%s: %s", name, err->message);
    return error_as(err, err->kind, "%s, line %s, record %s: %s", name,
                    number_grouped(framer->cursor.lines + 1).text,
                    number_grouped(framer->cursor.records + 1).text, err->message);
}

/* A record that lacks a quote or a brace also seems to have no end. So yajl looks at its start
 * first, and if it finds a fault there, that is the better message. */
static bool fail_endless_record(struct framer *framer, const char *text, size_t size,
                                struct error *err)
{
    struct record record;
    size_t shown = MIN(size, DIAGNOSE_SIZE);
    size_t offset;
    bool parsed = record_parse(text, shown, &record, &offset, err);
    if (!parsed && offset < shown) {
        framer_move_to_fault(framer, text, offset);
        return false;
    }
    if (size > RECORD_SIZE_MAX)
        return error_as(err, ERROR_BAD_INPUT, "the record is larger than the limit of %zu MiB",
                        RECORD_SIZE_MAX / MIB);
    return error_as(err, ERROR_BAD_INPUT,
                    "the file is cut short: it ends within a record; download it again");
}

static void count_record(struct framer *framer)
{
    framer->cursor.records++;
    if (framer->frame == FRAME_WANTS_RECORD)
        framer->frame = FRAME_WANTS_COMMA;
}

static void visit_record(const struct feed *feed, const struct record *record)
{
    feed->visit(feed->context, record, feed->framer->cursor);
    count_record(feed->framer);
}

/* The size of the escape at `text`, or 0 if it is not a valid one. */
static size_t escape_size(const char *text, size_t size)
{
    const size_t unicode_size = sizeof "\\u0000" - 1;
    if (size >= 2 && text[1] != '\0' && strchr("\"\\/bfnrt", text[1]))
        return 2;
    if (size < unicode_size || text[1] != 'u')
        return 0;
    for (size_t i = 2; i < unicode_size; i++)
        if (!isxdigit((unsigned char)text[i]))
            return 0;
    return unicode_size;
}

/* Stops at an escape that is not valid, which is left for yajl to refuse. */
static void blank_escapes(char *text, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        if (text[i] != '\\')
            continue;
        size_t blanked = escape_size(text + i, size - i);
        if (blanked == 0)
            return;
        memset(text + i, '_', blanked);
    }
}

/* yajl copies a string that has an escape, which for a huge one would pass the limit on memory. No
 * such string is kept, so it can do without its escapes. */
static void blank_huge_strings(char *record, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        if (record[i] != '"')
            continue;
        size_t start = ++i;
        while (i < size && record[i] != '"')
            i += record[i] == '\\' ? 2 : 1;
        if (i < size && i - start > HUGE_STRING_SIZE)
            blank_escapes(record + start, i - start);
    }
}

static bool take_whole_value(const struct feed *feed, char *text, size_t size, size_t *taken)
{
    struct framer *framer = feed->framer;
    *taken = value_end_find(&framer->search, text, size, !framer->yajl_only);
    if (*taken == 0 && !feed->last && size <= RECORD_SIZE_MAX)
        return true;
    if (*taken == 0 || *taken > RECORD_SIZE_MAX)
        return fail_endless_record(framer, text, size, feed->err);
    if (*taken > HUGE_STRING_SIZE)
        blank_huge_strings(text, *taken);
    if (!feed->visit) {
        feed->visit_text(feed->context, text, *taken, framer->cursor);
        count_record(framer);
        framer->cursor.lines += count_lines(text, *taken);
        return true;
    }

    struct record record;
    size_t offset;
    if (!record_parse(text, *taken, &record, &offset, feed->err)) {
        framer_move_to_fault(framer, text, offset);
        return false;
    }
    visit_record(feed, &record);
    framer->cursor.lines += count_lines(text, *taken);
    return true;
}

/* Visits records for as long as the scanner can read them and they are parted as in a Spansh dump.
 * Returns where the last of them ends, or `text` if there is none. They have no line ends in them.
 */
static const char *scan_records(const struct feed *feed, const char *text)
{
    static const char usual_gap[] = {',', '\n', '\t', '{'};
    struct framer *framer = feed->framer;
    struct record record;
    const char *end = scanner_read(feed->scanner, text, &record);
    if (!end)
        return text;
    visit_record(feed, &record);
    while (memcmp(end, usual_gap, sizeof usual_gap) == 0) {
        const char *next_end = scanner_read(feed->scanner, end + sizeof usual_gap - 1, &record);
        if (!next_end)
            break;
        framer->cursor.lines++;
        visit_record(feed, &record);
        end = next_end;
    }
    return end;
}

/* Sets `taken` to the size of one record or more, or to 0 if the rest of it is still to come. */
static bool take_records(const struct feed *feed, char *text, size_t size, size_t *taken)
{
    bool can_scan = feed->visit && !feed->framer->yajl_only && feed->framer->search.offset == 0;
    *taken = can_scan ? (size_t)(scan_records(feed, text) - text) : 0;
    return *taken > 0 || take_whole_value(feed, text, size, taken);
}

/* Takes `c` if it is a space or punctuation that may stand here. Files may have been joined, so an
 * array may follow another, and a byte-order mark may follow any record. */
static bool take_separator(struct framer *framer, char c)
{
    enum frame frame = framer->frame;
    switch (c) {
    case '{':
    case '\0':
        return false;
    case '\n':
        framer->cursor.lines++;
        return true;
    case ',':
        if (frame == FRAME_WANTS_COMMA)
            framer->frame = FRAME_WANTS_RECORD;
        return frame == FRAME_WANTS_COMMA || frame == FRAME_LINES;
    case '[':
        if (frame != FRAME_START && frame != FRAME_CLOSED)
            return false;
        framer->frame = FRAME_WANTS_RECORD;
        return true;
    case ']':
        if (frame != FRAME_WANTS_COMMA && frame != FRAME_WANTS_RECORD)
            return false;
        framer->frame = FRAME_CLOSED;
        return true;
    default:
        return text_is_space(c) || (frame != FRAME_START && strchr(BYTE_ORDER_MARK, c));
    }
}

/* Fails if no record may begin at `text`. */
static bool begin_record(struct framer *framer, const char *text, size_t size, struct error *err)
{
    if (framer->frame == FRAME_WANTS_COMMA)
        return error_as(err, ERROR_BAD_INPUT, "not valid JSON: a comma or ] is missing");
    if (framer->frame == FRAME_CLOSED)
        return error_as(err, ERROR_BAD_INPUT, "not valid JSON: there is more after the closing ]");
    if (framer->frame == FRAME_START) {
        if (*text != '{')
            return fail_not_a_dump(text, size, err);
        framer->frame = FRAME_LINES;
    }
    return true;
}

static bool check_end_of_dump(const struct framer *framer, struct error *err)
{
    if (framer->frame == FRAME_START)
        return error_as(err, ERROR_BAD_INPUT, "the file is empty");
    if (framer->frame != FRAME_CLOSED && framer->frame != FRAME_LINES)
        return error_as(err, ERROR_BAD_INPUT,
                        "the file is cut short: it ends without its closing ]; download it again");
    return true;
}

static bool take_all(const struct feed *feed, char *text, size_t size, size_t *used)
{
    struct framer *framer = feed->framer;
    size_t offset = 0;
    while (offset < size) {
        if (take_separator(framer, text[offset])) {
            offset++;
            continue;
        }
        if (!begin_record(framer, text + offset, size - offset, feed->err))
            return false;
        size_t taken;
        if (!take_records(feed, text + offset, size - offset, &taken))
            return false;
        if (taken == 0)
            break;
        offset += taken;
    }
    *used = offset;
    if (!feed->last)
        return true;
    return check_end_of_dump(framer, feed->err);
}

bool framer_feed(struct framer *framer, char *text, size_t size, bool last, size_t *used,
                 record_visitor *visit, void *context, struct error *err)
{
    struct scanner scanner;
    scanner_start(&scanner, framer->times_from);
    const struct feed feed = {.framer = framer,
                              .scanner = &scanner,
                              .last = last,
                              .visit = visit,
                              .context = context,
                              .err = err};
    return take_all(&feed, text, size, used);
}

bool framer_split(struct framer *framer, char *text, size_t size, bool last, size_t *used,
                  record_text_visitor *visit, void *context, struct error *err)
{
    const struct feed feed = {
        .framer = framer, .last = last, .visit_text = visit, .context = context, .err = err};
    return take_all(&feed, text, size, used);
}

/* Whether only spaces and commas lie between a closing brace and `offset`. `new_line` is set to
 * whether a line ends among them. */
static bool follows_closing_brace(const char *text, size_t offset, bool *new_line)
{
    size_t before = offset - 1;
    *new_line = false;
    while (before > 0 && (text_is_space(text[before]) || text[before] == ',')) {
        if (text[before] == '\n')
            *new_line = true;
        before--;
    }
    return text[before] == '}';
}

/* The best sign is an opening brace on a new line after a closing one. A minified dump has no line
 * ends, so there the last opening brace after a closing one has to do. */
size_t framer_guess_cut(const char *text, size_t size)
{
    if (size == 0)
        return 0;
    size_t second_best = size;
    for (size_t offset = size - 1; offset > 0; offset--) {
        bool new_line;
        if (text[offset] != '{' || !follows_closing_brace(text, offset, &new_line))
            continue;
        if (new_line)
            return offset;
        if (second_best == size)
            second_best = offset;
        if (size - offset > LINE_SEARCH_SIZE && !memchr(text, '\n', offset))
            break;
    }
    return second_best;
}
