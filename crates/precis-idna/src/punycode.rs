//! Punycode (RFC 3492), for strings no longer than a label. Both directions are
//! quadratic, and the fixed buffers are what bounds them.
//!
//! The well-kept implementation, in the `idna` crate, comes with UTS #46's tables.

use arrayvec::{ArrayString, ArrayVec};

/// Begins every A-label (RFC 5890 §2.3.2.5).
pub(crate) const ACE_PREFIX: &str = "xn--";

/// Whether `label` claims to be an A-label.
pub(crate) fn has_ace_prefix(label: &str) -> bool {
    let prefix = label.get(..ACE_PREFIX.len());
    prefix.is_some_and(|prefix| prefix.eq_ignore_ascii_case(ACE_PREFIX)) && label.is_ascii()
}

/// What is left of a label's 63 bytes after `xn--`.
const MAX_LEN: usize = 59;

pub(crate) type Encoded = ArrayString<MAX_LEN>;

const BASE: u32 = 36;
const T_MIN: u32 = 1;
const T_MAX: u32 = 26;
const SKEW: u32 = 38;
const DAMP: u32 = 700;
const INITIAL_BIAS: u32 = 72;
const INITIAL_N: u32 = 0x80;
const DIGITS: &[u8; BASE as usize] = b"abcdefghijklmnopqrstuvwxyz0123456789";

/// §6.3. `None` if the result does not fit in a label.
pub(crate) fn encode(text: &str) -> Option<Encoded> {
    let mut output = Encoded::new();
    // Each non-ASCII code point, packed above its position, so that sorting gives the order of
    // insertion.
    let mut insertions = ArrayVec::<u32, MAX_LEN>::new();
    let mut present = 0_u64;
    for (position, c) in (0..).zip(text.chars()) {
        if position as usize == MAX_LEN {
            return None;
        } else if c.is_ascii() {
            output.push(c);
            present |= 1 << position;
        } else {
            insertions.push(u32::from(c) << 8 | position);
        }
    }
    insertions.sort_unstable();
    let basic = present.count_ones();
    if basic > 0 {
        output.try_push('-').ok()?;
    }

    let (mut n, mut i, mut bias) = (INITIAL_N, 0, INITIAL_BIAS);
    for (length, insertion) in (basic + 1..).zip(insertions) {
        let (code_point, bit) = (insertion >> 8, 1 << (insertion & 0xFF));
        let place = (present & (bit - 1)).count_ones();
        // The steps that take the decoder from its state (n, i) to this insertion.
        let delta = (code_point - n) * length + place - i;
        write_integer(delta, bias, &mut output)?;
        bias = adapt(delta, length, length == basic + 1);
        (n, i) = (code_point, place + 1);
        present |= bit;
    }
    Some(output)
}

/// §6.2, for lowercase ASCII. `None` if it is not Punycode that fits in a label.
pub(crate) fn decode(encoded: &str) -> Option<ArrayVec<char, MAX_LEN>> {
    let (basic, extended) = match encoded.rsplit_once('-') {
        Some(halves) if !halves.0.is_empty() => halves,
        _ => ("", encoded),
    };
    let mut output = ArrayVec::new();
    basic.chars().try_for_each(|c| output.try_push(c)).ok()?;
    let mut digits = extended.bytes();
    let (mut n, mut i, mut bias) = (INITIAL_N, 0_u32, INITIAL_BIAS);
    while digits.len() > 0 {
        let delta = read_integer(&mut digits, bias)?;
        let length = output.len() as u32 + 1;
        bias = adapt(delta, length, i == 0);
        i = i.checked_add(delta)?;
        n = n.checked_add(i / length)?;
        i %= length;
        output.try_insert(i as usize, char::from_u32(n)?).ok()?;
        i += 1;
    }
    Some(output)
}

/// A generalized variable-length integer (§3.3).
fn write_integer(mut q: u32, bias: u32, output: &mut Encoded) -> Option<()> {
    let mut put = |digit: u32| output.try_push(DIGITS[digit as usize].into()).ok();
    for t in thresholds(bias) {
        if q < t {
            break;
        }
        put(t + (q - t) % (BASE - t))?;
        q = (q - t) / (BASE - t);
    }
    put(q)
}

fn read_integer(digits: &mut impl Iterator<Item = u8>, bias: u32) -> Option<u32> {
    let (mut value, mut weight) = (0_u32, 1_u32);
    for t in thresholds(bias) {
        let digit = match digits.next()? {
            letter @ b'a'..=b'z' => u32::from(letter - b'a'),
            figure @ b'0'..=b'9' => u32::from(figure - b'0') + 26,
            _ => return None,
        };
        value = value.checked_add(digit.checked_mul(weight)?)?;
        if digit < t {
            break;
        }
        weight = weight.checked_mul(BASE - t)?;
    }
    Some(value)
}

fn thresholds(bias: u32) -> impl Iterator<Item = u32> {
    (1..).map(move |j: u32| (j * BASE).saturating_sub(bias).clamp(T_MIN, T_MAX))
}

/// §6.1.
fn adapt(delta: u32, length: u32, first: bool) -> u32 {
    let mut delta = if first { delta / DAMP } else { delta / 2 };
    delta += delta / length;
    let mut k = 0;
    while delta > (BASE - T_MIN) * T_MAX / 2 {
        delta /= BASE - T_MIN;
        k += BASE;
    }
    k + (BASE - T_MIN + 1) * delta / (delta + SKEW)
}
