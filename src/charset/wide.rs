//! UTF-16 and UTF-32, with Java's rules for byte order marks.

use super::Malformed;

const MARK: u32 = 0xFEFF;

#[derive(Clone, Copy)]
enum Order {
    Big,
    Little,
}

/// What a decoder makes of a byte order mark at the start.
#[derive(Clone, Copy)]
enum LeadingMark {
    IsText,
    /// Dropped if it is in the charset's own order.
    IsDropped,
    /// Dropped in either order, which then holds for the stream.
    SetsOrder,
}

#[derive(Clone, Copy)]
pub(super) struct Wide {
    /// Bytes in a code unit.
    width: usize,
    order: Order,
    leading_mark: LeadingMark,
    writes_mark: bool,
}

impl Wide {
    pub(super) const UTF_16BE: Wide = Wide::new(2, Order::Big, LeadingMark::IsText);
    pub(super) const UTF_16LE: Wide = Wide::new(2, Order::Little, LeadingMark::IsText);
    pub(super) const UTF_16: Wide = Wide::new(2, Order::Big, LeadingMark::SetsOrder).marked();
    pub(super) const UTF_16LE_BOM: Wide = Wide::new(2, Order::Little, LeadingMark::SetsOrder).marked();
    pub(super) const UTF_32: Wide = Wide::new(4, Order::Big, LeadingMark::SetsOrder);
    pub(super) const UTF_32BE: Wide = Wide::new(4, Order::Big, LeadingMark::IsDropped);
    pub(super) const UTF_32LE: Wide = Wide::new(4, Order::Little, LeadingMark::IsDropped);
    pub(super) const UTF_32BE_BOM: Wide = Wide::UTF_32BE.marked();
    pub(super) const UTF_32LE_BOM: Wide = Wide::UTF_32LE.marked();

    const fn new(width: usize, order: Order, leading_mark: LeadingMark) -> Wide {
        Wide { width, order, leading_mark, writes_mark: false }
    }

    const fn marked(mut self) -> Wide {
        self.writes_mark = true;
        self
    }

    pub(super) fn decode(&mut self, input: &[u8], out: &mut String) -> Result<usize, Malformed> {
        let mut at = self.take_mark(input);
        while let Some(mut scalar) = self.unit(input, at) {
            let mut next = at + self.width;
            // Java pairs surrogates in UTF-32 too.
            if let 0xD800..0xDC00 = scalar {
                let Some(low) = self.unit(input, next) else {
                    break;
                };
                if let 0xDC00..0xE000 = low {
                    scalar = 0x1_0000 + ((scalar & 0x3FF) << 10 | low & 0x3FF);
                    next += self.width;
                }
            }
            out.push(char::from_u32(scalar).ok_or(Malformed { byte: input[at] })?);
            at = next;
        }
        Ok(at)
    }

    /// Returns how many bytes to skip.
    fn take_mark(&mut self, input: &[u8]) -> usize {
        if input.len() < self.width {
            return 0;
        }
        let orders: &[Order] = match self.leading_mark {
            LeadingMark::IsText => &[],
            LeadingMark::IsDropped => &[self.order],
            LeadingMark::SetsOrder => &[Order::Big, Order::Little],
        };
        self.leading_mark = LeadingMark::IsText;
        for &order in orders {
            if (Wide { order, ..*self }).unit(input, 0) == Some(MARK) {
                self.order = order;
                return self.width;
            }
        }
        0
    }

    fn unit(&self, input: &[u8], at: usize) -> Option<u32> {
        let bytes = input.get(at..at + self.width)?.iter();
        let append = |unit: u32, &byte: &u8| unit << 8 | u32::from(byte);
        Some(match self.order {
            Order::Big => bytes.fold(0, append),
            Order::Little => bytes.rfold(0, append),
        })
    }

    pub(super) fn encode(&mut self, text: &str, out: &mut Vec<u8>) {
        // Java writes the mark with the first character, so empty text stays empty.
        if self.writes_mark && !text.is_empty() {
            self.writes_mark = false;
            self.put(MARK, out);
        }
        if self.width == 2 {
            text.encode_utf16().for_each(|unit| self.put(unit.into(), out));
        } else {
            text.chars().for_each(|unit| self.put(unit.into(), out));
        }
    }

    fn put(&self, unit: u32, out: &mut Vec<u8>) {
        match (self.width, self.order) {
            (2, Order::Big) => out.extend_from_slice(&(unit as u16).to_be_bytes()),
            (2, Order::Little) => out.extend_from_slice(&(unit as u16).to_le_bytes()),
            (_, Order::Big) => out.extend_from_slice(&unit.to_be_bytes()),
            (_, Order::Little) => out.extend_from_slice(&unit.to_le_bytes()),
        }
    }
}
