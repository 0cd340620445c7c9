-- The same pins at the same times as writer.v. Its outputs have no initial value.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity Writer is
  generic (
    SETUP      : integer := 1;
    PULSE      : integer := 5;
    HOLD       : integer := 1;
    PAUSE      : integer := 700;
    CLEAR_WAIT : integer := 23000;
    POWER_ON   : integer := 160000;
    DISPLAY    : std_logic_vector(7 downto 0) := x"0C";
    TEXT       : string := "Test text");
  port (
    clk, rst_n     : in  std_logic;
    lcd_rs, lcd_en : out std_logic;
    lcd_data       : out std_logic_vector(7 downto 0));
end;

architecture rtl of Writer is
  signal count : integer := -POWER_ON;
  signal step  : integer range 0 to 99;

  function word(index : integer) return std_logic_vector is
  begin
    case index is
      when 0      => return '0' & x"38";
      when 1      => return '0' & DISPLAY;
      when 2      => return '0' & x"01";
      when 3      => return '0' & x"80";
      when others => return '1' & std_logic_vector(to_unsigned(character'pos(TEXT(index - 3)), 8));
    end case;
  end;
begin
  process (clk, rst_n)
    variable pins : std_logic_vector(8 downto 0);
  begin
    if rst_n = '0' then
      count  <= -POWER_ON;
      step   <= 0;
      pins   := (others => '0');
      lcd_en <= '0';
    elsif rising_edge(clk) then
      if step < 4 + TEXT'length then
        count <= count + 1;
        if count = 0 then pins := word(step); end if;
        if count = SETUP then lcd_en <= '1'; end if;
        if count = SETUP + PULSE then lcd_en <= '0'; end if;
        if count = SETUP + PULSE + HOLD then pins := not word(step); end if;
        if (step = 2 and count = CLEAR_WAIT) or (step /= 2 and count = PAUSE) then
          count <= 0;
          step  <= step + 1;
        end if;
      end if;
    end if;
    lcd_rs   <= pins(8);
    lcd_data <= pins(7 downto 0);
  end process;
end;
