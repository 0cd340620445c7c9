# Chooses the tests to run on each mutant. It reads three files:
#   1. what `addr2line -a -f -p` says of each block of the model's code
#   2. the output of `runner --map`: the blocks that each test reaches
#   3. the mutants, as model.awk lists them
# and prints "key rank cost test". Tests of a lower rank are likelier to catch the mutant.
#
# A mutant inside a function needs only the tests that reach the function, and those that reach its
# line come first. A mutant in a table needs every test, and those named after its chip come first.
FNR == 1 { part++ }

function folder_of(file) {
    sub(/[^\/]*$/, "", file)
    return file
}

# "0x0000000000012ab4: name at /path/c_model/core/glass.c:57"
part == 1 {
    address = $1
    gsub(/^0x0*|:$/, "", address)
    split($4, place, ":")
    sub(/^.*\/c_model\//, "c_model/", place[1])
    block_file[address] = place[1]
    block_line[address] = place[2]
    function_at[place[1], place[2]] = $2
    next
}

part == 2 && $2 == "cost" { cost[$1] = $3; next }

part == 2 {
    file = block_file[$2]
    tests_of_line[file, block_line[$2]] = tests_of_line[file, block_line[$2]] " " $1
    next
}

# Gives `rank` to each test that reaches this line, unless it has a rank already.
function rank_line(file, line, rank,    count, names, at) {
    count = split(tests_of_line[file, line], names, " ")
    for (at = 1; at <= count; at++)
        if (!(names[at] in rank_of))
            rank_of[names[at]] = rank
}

# The nearest line in that direction at which a block starts, or 0.
function nearest_block(file, line, direction) {
    for (; line > 0 && line < 2000; line += direction)
        if ((file, line) in function_at)
            return line
    return 0
}

function rank_function(file, line, rank,    name) {
    name = function_at[file, line]
    while ((line = nearest_block(file, line, -1)) && function_at[file, line] == name)
        rank_line(file, line--, rank)
}

function rank_table(file,    test, chip) {
    chip = folder_of(file)
    gsub(/^.*chip\/|\/$/, "", chip)
    for (test in cost)
        rank_of[test] = index(test, chip) ? 0 : 1
}

{
    split("", rank_of)
    above = nearest_block($3, $4, -1)
    below = nearest_block($3, $4, 1)
    if (above && below && function_at[$3, above] == function_at[$3, below]) {
        rank_line($3, above, 0)
        rank_function($3, above, 1)
    } else {
        rank_table($3)
    }
    for (test in rank_of)
        print $1, rank_of[test], cost[test], test
}
