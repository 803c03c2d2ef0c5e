//! Times several functions in turns, so that a noisy machine slows them all alike.

use std::hint::black_box;
use std::time::{Duration, Instant};

const ROUNDS: usize = 41;
const TURN: Duration = Duration::from_millis(2);

/// One pass over the inputs, and how many there are.
pub struct Contender<'a> {
    pass: Box<dyn Fn() + 'a>,
    inputs: usize,
}

impl<'a> Contender<'a> {
    /// Each result is dropped inside the timing, as it would be in a program.
    pub fn new<T>(inputs: &'a [String], function: impl Fn(&'a str) -> T + 'a) -> Self {
        let pass = move || {
            for input in inputs {
                black_box(&function(black_box(input)));
            }
        };
        Contender {
            pass: Box::new(pass),
            inputs: inputs.len(),
        }
    }

    fn turn(&self) -> f64 {
        let (start, mut passes) = (Instant::now(), 0);
        while start.elapsed() < TURN || passes == 0 {
            (self.pass)();
            passes += 1;
        }
        start.elapsed().as_nanos() as f64 / (passes * self.inputs) as f64
    }
}

/// The median nanoseconds an input for each contender.
pub fn race<const N: usize>(contenders: [Contender<'_>; N]) -> [f64; N] {
    let mut times = [[0.0; ROUNDS]; N];
    for round in 0..ROUNDS {
        for (contender, times) in contenders.iter().zip(&mut times) {
            times[round] = contender.turn();
        }
    }
    times.map(|mut times| {
        times.sort_by(f64::total_cmp);
        times[ROUNDS / 2]
    })
}

pub fn geometric_mean(ratios: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = ratios.len() as f64;
    (ratios.map(f64::ln).sum::<f64>() / count).exp()
}
