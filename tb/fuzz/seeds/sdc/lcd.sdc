# board clock
create_clock -name osc \
  -period 20.000 [get_ports {osc}]
derive_pll_clocks
set_property -dict { PACKAGE_PIN E3 PULLUP true } [get_ports { key }]; #IO_L12
set_io -pullup yes key 10
set_frequency osc 12
