//! Strapping (4, 5, 8, 9, 15), USB (12, 13) and the UART (16, 17) leave 14 pins, which a 128x64
//! panel and an encoder use up. So the encoder's push is the kit's own BOOT button, and readable
//! wiring takes the UART's TX. The log goes over USB.

lcdkit_board::wiring! {
    db0 = GPIO10,
    db1 = GPIO11,
    db2 = GPIO18,
    db3 = GPIO19,
    db4 = GPIO20,
    db5 = GPIO21,
    db6 = GPIO22,
    db7 = GPIO23,
    rs = GPIO0,
    read = GPIO16,
    strobe = GPIO1,
    cs1 = GPIO2,
    cs2 = GPIO3,
    encoder_a = GPIO6,
    encoder_b = GPIO7,
    encoder_push = GPIO9,
}
