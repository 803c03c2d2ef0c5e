//! The ordering and composing of UAX #15, with an origin attached to each character,
//! which ICU4X does not give. The caller brings the Unicode data and the memory.

/// A character of a decomposed string.
#[derive(Clone, Copy, Debug)]
pub struct Piece {
    /// The character.
    pub c: char,
    /// Its canonical combining class.
    pub class: u8,
    /// The offset of the character that it came from.
    pub origin: usize,
}

/// Emits `pieces` in canonical order. One pass for each combining class takes linear time, and far
/// less code than a stable sort.
pub fn in_canonical_order(pieces: &[Piece], mut emit: impl FnMut(Piece)) {
    for run in pieces.chunk_by(|_, next| next.class != 0) {
        let classes = || run.iter().map(|piece| piece.class);
        let mut next = classes().min();
        while let Some(class) = next {
            run.iter()
                .filter(|piece| piece.class == class)
                .for_each(|&piece| emit(piece));
            next = classes().filter(|&other| other > class).min();
        }
    }
}

/// Composes ordered `pieces` in place. A composite has the origin of its first piece.
pub fn compose_all(pieces: &mut [Piece], compose: impl Fn(char, char) -> Option<char>) -> &[Piece] {
    let (mut last_starter, mut kept) = (0, 0);
    for place in 0..pieces.len() {
        let piece = pieces[place];
        if let [starter, between @ ..] = &mut pieces[last_starter..kept]
            && between.last().is_none_or(|mark| mark.class < piece.class)
            && let Some(composite) = compose(starter.c, piece.c)
        {
            starter.c = composite;
            continue;
        }
        if piece.class == 0 {
            last_starter = kept;
        }
        pieces[kept] = piece;
        kept += 1;
    }
    &pieces[..kept]
}
