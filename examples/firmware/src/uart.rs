//! A polled driver for the board's first UART, with only the set-up that QEMU needs.

use core::fmt;

pub struct Uart(());

impl Uart {
    /// Waits for a byte, and takes those that have come with it.
    pub fn read<'b>(&mut self, buffer: &'b mut [u8]) -> &'b [u8] {
        let mut len = 0;
        while len < buffer.len() {
            match self.poll() {
                Some(byte) => (buffer[len], len) = (byte, len + 1),
                None if len > 0 => break,
                None => {}
            }
        }
        &buffer[..len]
    }
}

impl fmt::Write for Uart {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.bytes().for_each(|byte| self.write(byte));
        Ok(())
    }
}

/// The address of one of the UART's registers.
#[derive(Clone, Copy)]
struct Register(usize);

impl Register {
    fn get(self) -> u32 {
        // SAFETY: the only registers are the constants below, which this board maps.
        unsafe { (self.0 as *const u32).read_volatile() }
    }

    fn set(self, value: u32) {
        // SAFETY: as in `get`.
        unsafe { (self.0 as *mut u32).write_volatile(value) }
    }
}

#[cfg(not(feature = "microbit"))]
impl Uart {
    const DATA: Register = Register(0x4000_C000);
    const FLAGS: Register = Register(0x4000_C018);
    const RECEIVER_EMPTY: u32 = 1 << 4;
    const SENDER_FULL: u32 = 1 << 5;

    pub fn open() -> Self {
        Self(())
    }

    fn poll(&mut self) -> Option<u8> {
        (Self::FLAGS.get() & Self::RECEIVER_EMPTY == 0).then(|| Self::DATA.get() as u8)
    }

    fn write(&mut self, byte: u8) {
        while Self::FLAGS.get() & Self::SENDER_FULL != 0 {}
        Self::DATA.set(byte.into());
    }
}

#[cfg(feature = "microbit")]
impl Uart {
    const START_RECEIVER: Register = Register(0x4000_2000);
    const START_SENDER: Register = Register(0x4000_2008);
    const RECEIVED: Register = Register(0x4000_2108);
    const SENT: Register = Register(0x4000_211C);
    const ENABLE: Register = Register(0x4000_2500);
    const DATA_IN: Register = Register(0x4000_2518);
    const DATA_OUT: Register = Register(0x4000_251C);
    const ENABLED: u32 = 4;

    pub fn open() -> Self {
        Self::ENABLE.set(Self::ENABLED);
        Self::START_RECEIVER.set(1);
        Self::START_SENDER.set(1);
        Self(())
    }

    fn poll(&mut self) -> Option<u8> {
        if Self::RECEIVED.get() == 0 {
            return None;
        }
        Self::RECEIVED.set(0);
        Some(Self::DATA_IN.get() as u8)
    }

    fn write(&mut self, byte: u8) {
        Self::DATA_OUT.set(byte.into());
        while Self::SENT.get() == 0 {}
        Self::SENT.set(0);
    }
}
