/* QEMU's mps2-an386 board. There is no heap, and the firmware has no variable to set up. */
ENTRY(reset)
SECTIONS {
    .text 0 : { LONG(0x20010000) KEEP(*(.vectors)) *(.text*) *(.rodata*) }
    .cases : { *(.cases) }
    .variables : { *(.data*) *(.bss*) }
    /DISCARD/ : { *(.ARM.exidx*) *(.ARM.extab*) }
}
ASSERT(SIZEOF(.variables) == 0, "the library has brought in a variable")
