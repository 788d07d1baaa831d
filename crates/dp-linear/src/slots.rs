//! A row of sums that takes memory only as the stream reaches it: a first line that claims a huge
//! N and K costs one piece.

use boxes_core::{Error, zeroed_table};
use memmap2::MmapMut;

use crate::kernels::Wrapped;

/// The size of a huge page.
const PIECE_BYTES: usize = 2 << 20;
const PIECE: usize = PIECE_BYTES / size_of::<Wrapped>();

pub(crate) struct Slots {
    len: usize,
    pieces: Vec<Piece>,
}

impl Slots {
    /// The first piece is there from the start: with K = N, no team may ever add to its one slot.
    pub(crate) fn new(len: usize) -> Result<Self, Error> {
        Ok(Self { len, pieces: vec![Piece::new(PIECE.min(len))?] })
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// The slots from `index` to the end of its piece. There is at least one.
    pub(crate) fn starting_at(&mut self, index: usize) -> Result<&mut [Wrapped], Error> {
        while self.pieces.len() <= index / PIECE {
            self.pieces.push(Piece::new(PIECE.min(self.len - self.pieces.len() * PIECE))?);
        }
        let sums = match &mut self.pieces[index / PIECE] {
            Piece::Heap(sums) => sums.as_mut_slice(),
            Piece::Page(page, len) => &mut bytemuck::cast_slice_mut(page)[..*len],
        };
        Ok(&mut sums[index % PIECE..])
    }
}

enum Piece {
    Heap(Vec<Wrapped>),
    /// A huge page, and how many slots of it are in use.
    Page(MmapMut, usize),
}

impl Piece {
    fn new(len: usize) -> Result<Self, Error> {
        if len < PIECE / 8 {
            return zeroed_table(len).map(Self::Heap);
        }
        let page = MmapMut::map_anon(PIECE_BYTES).map_err(|e| Error::io("out of memory", &e))?;
        // At K = N/2, faulting in 4 KiB pages one by one takes longer than reading the input.
        // Both calls are only advice, so a refusal is no error.
        #[cfg(target_os = "linux")]
        for advice in [memmap2::Advice::HugePage, memmap2::Advice::PopulateWrite] {
            let _ = page.advise(advice);
        }
        Ok(Self::Page(page, len))
    }
}
