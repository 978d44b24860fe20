//! The cards of the random and skewed schedulers. A card has a bit for each tick of an epoch.

use crate::Rng;
use std::sync::Arc;

pub const DECKS: usize = 32;
pub const DECK_SIZE: usize = 64;

pub type Deck = [u32; DECK_SIZE];

/// Decks in which card *i* always has `weights[i]` ticks, cyclically, so that all epochs have
/// equally many activations. Card 0 has the last tick alone, so that no round ends early.
pub fn deal(ticks: u32, weights: &[usize], rng: &mut Rng) -> Arc<[Deck; DECKS]> {
    let mut decks = [[1 << (ticks - 1); DECK_SIZE]; DECKS];
    let mut bits: Vec<u32> = (0..ticks).map(|tick| 1 << tick).collect();
    for deck in &mut decks {
        for (card, &weight) in deck.iter_mut().zip(weights.iter().cycle()).skip(1) {
            for taken in 0..weight {
                bits.swap(taken, taken + rng.below(ticks - taken as u32) as usize);
            }
            *card = bits[..weight].iter().sum();
        }
    }
    Arc::new(decks)
}
