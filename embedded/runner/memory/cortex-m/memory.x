/* QEMU's mps2-an386, and its microbit with the memory enlarged to match. */
MEMORY
{
  FLASH : ORIGIN = 0x00000000, LENGTH = 4M
  RAM : ORIGIN = 0x20000000, LENGTH = 1M
}
