//! Left alone: USB (PA11, PA12), debug (PA13 to PA15, PB3, PB4), BOOT1 (PB2) and the 32 kHz
//! crystal (PC14, PC15). No two inputs may share a pin number, as they would share an EXTI line.

lcdkit_board::wiring! {
    db0 = PA1,
    db1 = PA2,
    db2 = PA3,
    db3 = PA4,
    db4 = PA5,
    db5 = PA6,
    db6 = PA7,
    db7 = PA8,
    rs = PB0,
    read = PB5,
    strobe = PB9,
    cs1 = PA9,
    cs2 = PA10,
    reset = PC13,
    light = PB6,
    green = PB7,
    blue = PB8,
    up = PB12,
    down = PB13,
    enter = PB14,
    back = PB15,
    encoder_a = PB1,
    encoder_b = PB10,
    encoder_push = PA0,
}
