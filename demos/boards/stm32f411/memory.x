MEMORY {
    FLASH : ORIGIN = 0x08000000, LENGTH = 512K
    RAM   : ORIGIN = 0x20000000, LENGTH = 128K
}

/* Only the first four sectors are as small as 16 KiB. The vectors need the first, the settings take the
   next two, and the code follows. */
__settings_start = 16K;
__settings_end = 48K;
_stext = ORIGIN(FLASH) + __settings_end;
