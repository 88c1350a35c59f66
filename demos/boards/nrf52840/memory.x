MEMORY {
    FLASH    : ORIGIN = 0x00000000, LENGTH = 1016K
    SETTINGS : ORIGIN = 1016K, LENGTH = 8K
    RAM      : ORIGIN = 0x20000000, LENGTH = 256K
}

__settings_start = ORIGIN(SETTINGS);
__settings_end = __settings_start + LENGTH(SETTINGS);
