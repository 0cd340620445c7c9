# Makes a Yosys netlist (the second file) stand in for its module (the first): it takes the same
# parameters and ignores them, reads the choice of mutant, and says when the original, given the
# same inputs, would have had other outputs.
NR == FNR {
    if ($1 == "parameter" && match($0, /[A-Z][A-Z0-9_]* =/))
        ignored = ignored "  parameter " substr($0, RSTART, RLENGTH) " 0;\n"
    next
}

/^  (input|output|inout) / {
    port = $NF
    sub(/;/, "", port)
    net = $1 == "input" ? port : "twin_" port
    wiring = wiring (wiring ? ", " : "") "." port "(" net ")"
    if ($1 != "input") nets = nets "  wire " (NF > 2 ? $2 : "") " " net ";\n"
    if ($1 == "output") unequal = unequal " || " port " != " net
    if ($1 == "inout") nets = nets "  assign " net " = lcd_rw ? " port " : 'bz;\n"
}

/^endmodule/ {
    overrides = parameters
    gsub(/[A-Z_0-9]+=[0-9]+/, ".&),", overrides)
    gsub(/=/, "(", overrides)
    sub(/, *$/, "", overrides)
    printf "%s%s  twin #(%s) twin (%s);\n", ignored, nets, overrides, wiring
    print "  reg [7:0] choice[0:0];"
    print "  initial $readmemh(\"mutant.hex\", choice);"
    print "  assign mutant = choice[0];"
    print "  reg differed = 0;"
    print "  always @(posedge clk) if (!differed && (0" unequal ")) begin"
    print "    differed <= 1;"
    print "    $display(\"" differs "\");"
    print "  end"
}

{ print }
