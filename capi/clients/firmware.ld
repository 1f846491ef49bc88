/* QEMU's boards; -Ttext gives the first address. There is no heap, and the firmware has no variable to set up. */
ENTRY(reset)
SECTIONS {
    .text : { KEEP(*(.vectors)) *(.text*) *(.rodata*) *(.srodata*) }
    .cases : { *(.cases) }
    .variables : { *(.data*) *(.bss*) *(.sdata*) *(.sbss*) }
    /DISCARD/ : { *(.ARM.exidx*) *(.ARM.extab*) *(.eh_frame*) }
}
ASSERT(SIZEOF(.variables) == 0, "the library has brought in a variable")
