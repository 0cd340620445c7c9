`default_nettype none

// The colour of each pixel of a 240x240 sunset, worked out from x and y alone.
// It is written to be read: on an FPGA, its divisions would want a pipeline.
module sunset (
    input  wire [ 7:0] x,
    input  wire [ 7:0] y,
    output wire [15:0] rgb565
);
    localparam integer MIDDLE = 120, HORIZON = 160, SUN_Y = 124, SUN_RADIUS = 56;
    localparam integer TITLE_X = 26, TITLE_Y = 22, TITLE_SCALE = 4;

    // "lcdcosim", in cells of 6x7.
    localparam [48*7-1:0] TITLE = {
        48'b011000_000000_000010_000000_000000_000000_001000_000000,
        48'b001000_000000_000010_000000_000000_000000_000000_000000,
        48'b001000_011110_011110_011110_011100_011110_011000_111100,
        48'b001000_100000_100010_100000_100010_100000_001000_101010,
        48'b001000_100000_100010_100000_100010_011100_001000_101010,
        48'b001000_100000_100010_100000_100010_000010_001000_101010,
        48'b011100_011110_011110_011110_011100_111100_011100_101010
    };

    function integer abs(input integer value);
        abs = value < 0 ? -value : value;
    endfunction

    // From colour `from` at 0 to colour `to` at 256.
    function [23:0] mix(input [23:0] from, input [23:0] to, input integer amount);
        integer channel;
        reg [8:0] share;
        reg [7:0] unused_fraction;
        begin
            share = amount < 0 ? 9'd0 : amount > 256 ? 9'd256 : amount[8:0];
            for (channel = 0; channel < 24; channel = channel + 8)
                {mix[channel+:8], unused_fraction} =
                    from[channel+:8] * (16'd256 - {7'd0, share}) + to[channel+:8] * share;
        end
    endfunction

    function is_title(input integer column, input integer row);
        is_title = column >= 0 && column < 48 * TITLE_SCALE && row >= 0 && row < 7 * TITLE_SCALE
            && TITLE[48*7-1-row/TITLE_SCALE*48-column/TITLE_SCALE];
    endfunction

    function integer zigzag(input integer position, input integer period);
        zigzag = abs(position % period - period / 2);
    endfunction

    function [23:0] sky(input integer column, input integer row);
        integer squared, noise;
        begin
            squared = (column - MIDDLE) * (column - MIDDLE) + (row - SUN_Y) * (row - SUN_Y);
            noise = (column * 7919 + row * 104729) * 40503;
            noise = (noise ^ (noise >> 13)) * 1000003 >> 8;
            sky = row < 96 ? mix(24'h06042A, 24'h5A1478, row * 8 / 3) : mix(24'h5A1478, 24'hFF5078, (row - 96) * 4);
            if (row < 100 && noise % 181 == 0) sky = mix(24'hFFFFFF, sky, row * 2);
            sky = mix(sky, 24'hFF468C, 110 - squared / 80);
            // The slits in the sun widen toward the horizon.
            if (row % 9 >= (row - SUN_Y + 22) / 12)
                sky = mix(sky, mix(24'hFFF050, 24'hFF3C78, (row - SUN_Y + SUN_RADIUS) * 5 / 2),
                          (SUN_RADIUS * SUN_RADIUS - squared) * 2);
        end
    endfunction

    // The grid's lines are evenly spaced on the ground, so they meet above the horizon.
    function [23:0] ground(input integer across, input integer down);
        integer depth, off_line;
        reg [23:0] grid;
        begin
            depth = down + 14;
            off_line = zigzag(across * 2 + depth / 2, depth);
            ground = mix(mix(24'h46105F, 24'h08041E, down * 4), 24'hFF468C, 170 - across * 2 - down * 2);
            grid = mix(ground, 24'h28E6FF, 16 + down * 6);  // fainter in the distance
            if (260 / depth != 260 / (depth + 1)) ground = grid;
            else ground = mix(ground, grid, 280 - off_line * 130 * depth / (depth + across / 2));
        end
    endfunction

    function [23:0] scene(input integer column, input integer row);
        integer across, ridge;
        begin
            across = abs(column - MIDDLE);
            ridge = HORIZON + 22 - across * 3 / 8 - zigzag(column + 9, 46) * 3 / 4 - zigzag(column, 14) / 2;
            if (is_title(column - TITLE_X, row - TITLE_Y)) scene = mix(24'hFFFFFF, 24'h28E6FF, (row - TITLE_Y - 6) * 12);
            else if (is_title(column - TITLE_X - 2, row - TITLE_Y - 2)) scene = 24'hE6288C;
            else if (row >= HORIZON) scene = ground(across, row - HORIZON);
            else if (row >= ridge) scene = mix(24'h7832B4, 24'h140632, 60 + (row - ridge) * 24);
            else scene = sky(column, row);
        end
    endfunction

    wire [23:0] colour = scene({24'd0, x}, {24'd0, y});
    wire [ 7:0] unused_low_bits = {colour[18:16], colour[9:8], colour[2:0]};

    assign rgb565 = {colour[23:19], colour[15:10], colour[7:3]};
endmodule

`default_nettype wire
