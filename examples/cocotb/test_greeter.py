"""A cocotb test that fails when the display's rules are broken. +fault plants a fault."""

import cocotb
from cocotb.handle import HierarchyObject, LogicArrayObject
from cocotb.triggers import RisingEdge


def text_of(signal: LogicArrayObject) -> str:
    return signal.value.to_bytes(byteorder="big").lstrip(b"\0").decode(errors="replace")


async def assert_no_errors(lcd: HierarchyObject) -> None:
    """Also ends the check and runs the end-of-run rules, so call it last."""
    lcd.finish.value = 1
    await RisingEdge(lcd.finished)
    assert lcd.error_count.value == 0, text_of(lcd.first_error)


@cocotb.test(timeout_time=200, timeout_unit="ms")
async def greets(dut: HierarchyObject) -> None:
    dut.fault.value = "fault" in cocotb.plusargs
    await RisingEdge(dut.done)
    await assert_no_errors(dut.lcd)
    assert text_of(dut.lcd.row0) == "Hello"
