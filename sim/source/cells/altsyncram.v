// Intel block RAM and ROM. A read of the address that the other port is writing gives the old word.
// by name only
// file init_file
// accepts operation_mode = ROM SINGLE_PORT DUAL_PORT BIDIR_DUAL_PORT
// accepts outdata_reg_? = UNREGISTERED CLOCK0 CLOCK1
// accepts address_reg_b rdcontrol_reg_b indata_reg_b = CLOCK0 CLOCK1
// accepts wrcontrol_wraddress_reg_b byteena_reg_b = CLOCK0 CLOCK1
// accepts outdata_aclr_? address_aclr_b = NONE UNUSED CLEAR0 CLEAR1
// accepts *_aclr_? = NONE UNUSED
// accepts clock_enable_input_? clock_enable_output_? = NORMAL BYPASS ALTERNATE
// accepts clock_enable_core_? = USE_INPUT_CLKEN
// accepts read_during_write_mode_port_? = NEW_DATA_NO_NBE_READ NEW_DATA_WITH_NBE_READ OLD_DATA DONT_CARE
// accepts read_during_write_mode_mixed_ports = DONT_CARE OLD_DATA
// accepts init_file_layout = UNUSED PORT_A PORT_B
// accepts enable_ecc ecc_pipeline_stage_enabled = FALSE
module altsyncram #(
    parameter integer width_a = 1, widthad_a = 1, numwords_a = 0, width_byteena_a = 1, width_b = 1,
        widthad_b = 1, numwords_b = 0, width_byteena_b = 1, byte_size = 0, width_eccstatus = 3,
    parameter [175:0] operation_mode = "BIDIR_DUAL_PORT",
    parameter [175:0] outdata_reg_a = "UNREGISTERED",
    parameter [175:0] outdata_reg_b = "UNREGISTERED", parameter [175:0] outdata_aclr_a = "NONE",
    parameter [175:0] outdata_aclr_b = "NONE", parameter [175:0] address_reg_b = "CLOCK1",
    parameter [175:0] address_aclr_b = "NONE",
    parameter [175:0] clock_enable_input_a = "NORMAL",
    parameter [175:0] clock_enable_input_b = "NORMAL",
    parameter [175:0] clock_enable_output_a = "NORMAL",
    parameter [175:0] clock_enable_output_b = "NORMAL",
    parameter [175:0] read_during_write_mode_port_a = "NEW_DATA_NO_NBE_READ",
    parameter [175:0] read_during_write_mode_port_b = "NEW_DATA_NO_NBE_READ",
    parameter [175:0] init_file_layout = "UNUSED",
    parameter init_file = "UNUSED", rdcontrol_reg_b = "CLOCK1", indata_reg_b = "CLOCK1",
        wrcontrol_wraddress_reg_b = "CLOCK1", byteena_reg_b = "CLOCK1", address_aclr_a = "NONE",
        indata_aclr_a = "NONE", wrcontrol_aclr_a = "NONE", byteena_aclr_a = "NONE",
        indata_aclr_b = "NONE", wrcontrol_aclr_b = "NONE",
        byteena_aclr_b = "NONE", rdcontrol_aclr_b = "NONE", clock_enable_core_a = "USE_INPUT_CLKEN",
        clock_enable_core_b = "USE_INPUT_CLKEN", read_during_write_mode_mixed_ports = "DONT_CARE",
        enable_ecc = "FALSE", ecc_pipeline_stage_enabled = "FALSE", ram_block_type = "AUTO",
        maximum_depth = 0, implement_in_les = "OFF", power_up_uninitialized = "FALSE",
        intended_device_family = "Stratix", lpm_hint = "UNUSED", lpm_type = "altsyncram"
) (
    input wire wren_a, wren_b,
    input tri1 rden_a, rden_b,
    input wire [width_a-1:0] data_a,
    input wire [width_b-1:0] data_b,
    input wire [widthad_a-1:0] address_a,
    input wire [widthad_b-1:0] address_b,
    input wire clock0, clock1,
    input tri1 clocken0, clocken1, clocken2, clocken3,
    input wire aclr0, aclr1,
    input tri1 [width_byteena_a-1:0] byteena_a,
    input tri1 [width_byteena_b-1:0] byteena_b,
    input wire addressstall_a, addressstall_b,
    output wire [width_a-1:0] q_a,
    output wire [width_b-1:0] q_b,
    output wire [width_eccstatus-1:0] eccstatus
);
    localparam HAS_B = operation_mode == "DUAL_PORT" || operation_mode == "BIDIR_DUAL_PORT";
    localparam B_ON_CLOCK1 = address_reg_b == "CLOCK1";
    localparam FILE_FITS_B =
        init_file_layout == "UNUSED" ? operation_mode == "DUAL_PORT" : init_file_layout == "PORT_B";
    localparam integer WIDTH_B = HAS_B ? width_b : width_a;
    localparam integer ADDRESS_B = HAS_B ? widthad_b : widthad_a;

    // clocken0 and clocken1 go with the two clocks; clocken2 and clocken3 are their alternates.
    function enable(input [175:0] choice, input on_clock1, input [3:0] inputs);
        enable = choice == "BYPASS" || inputs[{choice == "ALTERNATE", on_clock1}];
    endfunction

    wire [3:0] enables = {clocken3, clocken2, clocken1, clocken0};
    wire clock_b = HAS_B && (B_ON_CLOCK1 ? clock1 : clock0);
    // Only a port that cannot write has a clear on its address register.
    wire clears_address_b = operation_mode == "DUAL_PORT" &&
        (address_aclr_b == "CLEAR0" ? aclr0 : address_aclr_b == "CLEAR1" && aclr1);
    wire [widthad_a-1:0] used_a;
    wire [ADDRESS_B-1:0] used_b;
    wire [width_a-1:0] word_a, mask_a, out_a;
    wire [WIDTH_B-1:0] word_b, mask_b, out_b;

    lcdcosim_intel_port #(.WIDTH(width_a), .ADDRESS(widthad_a), .BYTES(width_byteena_a),
        .READS_OLD_DATA(read_during_write_mode_port_a == "OLD_DATA"),
        .HAS_OUTPUT_REGISTER(outdata_reg_a != "UNREGISTERED")) port_a (.clock(clock0),
        .enable(enable(clock_enable_input_a, 1'b0, enables)), .stall(addressstall_a),
        .writes(operation_mode != "ROM" && wren_a), .reads(rden_a),
        .out_clock(outdata_reg_a == "CLOCK1" ? clock1 : clock0),
        .out_enable(enable(clock_enable_output_a, outdata_reg_a == "CLOCK1", enables)),
        .clear(outdata_aclr_a == "CLEAR0" ? aclr0 : outdata_aclr_a == "CLEAR1" && aclr1),
        .address(address_a), .bytes(byteena_a), .data(data_a), .word(word_a),
        .used_address(used_a), .mask(mask_a), .q(out_a));
    lcdcosim_intel_port #(.WIDTH(WIDTH_B), .ADDRESS(ADDRESS_B), .BYTES(HAS_B ? width_byteena_b : 1),
        .READS_OLD_DATA(read_during_write_mode_port_b == "OLD_DATA"),
        .HAS_OUTPUT_REGISTER(outdata_reg_b != "UNREGISTERED")) port_b (.clock(clock_b),
        .enable(enable(clock_enable_input_b, B_ON_CLOCK1, enables)),
        .stall(addressstall_b && !clears_address_b),
        .writes(operation_mode == "BIDIR_DUAL_PORT" && wren_b), .reads(rden_b),
        .out_clock(outdata_reg_b == "CLOCK1" ? clock1 : clock0),
        .out_enable(enable(clock_enable_output_b, outdata_reg_b == "CLOCK1", enables)),
        .clear(outdata_aclr_b == "CLEAR0" ? aclr0 : outdata_aclr_b == "CLEAR1" && aclr1),
        .address(clears_address_b ? {ADDRESS_B{1'b0}} : address_b), .bytes(byteena_b),
        .data(data_b), .word(word_b), .used_address(used_b), .mask(mask_b), .q(out_b));
    lcdcosim_storage #(.WIDTH_A(width_a), .ADDRESS_A(widthad_a), .WIDTH_B(WIDTH_B),
        .ADDRESS_B(ADDRESS_B), .FILE(init_file), .FILE_WIDTH(FILE_FITS_B ? WIDTH_B : width_a))
        storage (.clock_a(clock0), .address_a(used_a), .data_a(data_a), .mask_a(mask_a),
        .word_a(word_a), .clock_b(clock_b), .address_b(used_b), .data_b(data_b), .mask_b(mask_b),
        .word_b(word_b));

    assign q_a = operation_mode == "DUAL_PORT" ? 0 : out_a;
    assign q_b = HAS_B ? out_b : 0;
    assign eccstatus = 0;
endmodule
