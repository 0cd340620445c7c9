# Lists the possible edits to the C files given, a line each, split by tabs:
#   key, draw, file, line number, the edit in words, the edited line
# A key hashes the file's name, the line's text and the edit, so other lines may change or move.
# The key also deals the edit into one of `draws` draws, so no two draws share an edit.
BEGIN {
    OFS = "\t"
    for (code = 1; code < 256; code++)
        code_of[sprintf("%c", code)] = code
    count = split("< <= <= < > >= >= > == != != == && || || &&", pairs, " ")
    for (at = 1; at < count; at += 2)
        swapped[pairs[at]] = pairs[at + 1]
}

# Every product stays exact in a double, so that each awk gives the same keys.
function hash(text,    at, sum) {
    for (at = 1; at <= length(text); at++)
        sum = (sum + code_of[substr(text, at, 1)]) * 48271 % 2147483647
    return sum
}

function offer(column, old, new,    edit, key) {
    edit = FILENAME " " substr($0, indent, column - indent) "@" new "@" substr($0, column)
    key = hash(edit " " seen[edit]++)
    print sprintf("%08x", key), key % draws, FILENAME, FNR, old " -> " new,
        substr($0, 1, column - 1) new substr($0, column + length(old))
}

# The length of the text or comment that starts `rest`, or 0.
function prose_length(rest) {
    if (in_comment || rest ~ /^\/\*/) {
        in_comment = !index(rest, "*/")
        return in_comment ? length(rest) : index(rest, "*/") + 1
    }
    # A message's buffer, and a table's last row, are no facts about a module.
    if (match(rest, /^("([^"\\]|\\.)*"|'([^'\\]|\\.)*'|#include.*|char [a-z_]+\[[^;=]*|[{]0[}])/))
        return RLENGTH
    return 0
}

{
    indent = match($0, /[^ ]/)
    for (column = 1; column <= length($0); column += size) {
        rest = substr($0, column)
        if ((size = prose_length(rest)))
            continue
        size = match(rest, /^([A-Za-z0-9_]+|[-<>=!&|]+)/) ? RLENGTH : 1
        token = substr(rest, 1, size)
        if (token in swapped)
            offer(column, token, swapped[token])
        else if (token ~ /^[0-9]/)
            offer(column, token, "(" token " + 1)")
    }
}
