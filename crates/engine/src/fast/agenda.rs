//! Which particles are awake, and at which tick each is next active.

use crate::schedule::{Cursor, Schedule};

const NONE: u32 = u32::MAX;

/// An awake particle is in exactly one place: `woken`, the wheel, or the stage being evaluated.
#[derive(Clone)]
pub(super) struct Agenda {
    is_awake: Vec<bool>,
    /// The first `woken_count` have no tick yet. One spare place lets `wake_if` go without a branch.
    woken: Vec<u32>,
    woken_count: usize,
    wheel: Wheel,
    cursor: Cursor,
}

impl Agenda {
    /// Everyone is awake.
    pub fn new(schedule: &Schedule) -> Agenda {
        let n = schedule.particles();
        Agenda {
            is_awake: vec![true; n as usize],
            woken: (0..=n).collect(),
            woken_count: n as usize,
            wheel: Wheel::new(schedule),
            cursor: schedule.cursor(0),
        }
    }

    #[inline]
    pub fn is_awake(&self, particle: u32) -> bool {
        self.is_awake[particle as usize]
    }

    #[inline]
    pub fn wake_if(&mut self, particle: u32, condition: bool) {
        let is_awake = &mut self.is_awake[particle as usize];
        self.woken[self.woken_count] = particle;
        self.woken_count += usize::from(condition & !*is_awake);
        *is_awake |= condition;
    }

    /// Ends the turn of a particle of this stage. Nobody may wake it before then.
    #[inline]
    pub fn evaluated(&mut self, particle: u32, stays_awake: bool) {
        self.is_awake[particle as usize] = stays_awake;
        self.woken[self.woken_count] = particle;
        self.woken_count += usize::from(stays_awake);
    }

    pub fn awake(&self) -> impl Iterator<Item = u32> + '_ {
        self.woken[..self.woken_count]
            .iter()
            .copied()
            .chain(self.wheel.iter())
    }

    /// The first tick from `tick` up to `end` at which awake particles are active, and who they
    /// are: one alone, or else those put in `crowd`.
    #[inline(always)]
    pub fn next(
        &mut self,
        schedule: &Schedule,
        tick: u64,
        end: u64,
        crowd: &mut Vec<u32>,
    ) -> Option<(u64, Option<u32>)> {
        if tick >= end {
            return None;
        }
        let woken = &self.woken[..std::mem::take(&mut self.woken_count)];
        if schedule.is_sync() {
            match *woken {
                [] => return None,
                [alone] => return Some((tick, Some(alone))),
                _ => woken.clone_into(crowd),
            }
            return Some((tick, None));
        }
        schedule.seek(&mut self.cursor, tick);
        for &particle in woken {
            let due = schedule.next_active(&self.cursor, tick, particle);
            if woken.len() + self.wheel.count == 1 && due < end {
                return Some((due, Some(particle)));
            }
            self.wheel.insert(due, particle);
        }
        let due = self.wheel.first_from(tick).filter(|&due| due < end)?;
        let first = self.wheel.take(due);
        if self.wheel.links[first as usize] == NONE {
            self.wheel.count -= 1;
            return Some((due, Some(first)));
        }
        crowd.clear();
        crowd.extend(self.wheel.list(first));
        self.wheel.count -= crowd.len();
        Some((due, None))
    }

    /// Takes out the particles of a hand-picked stage, which count as awake until their turn ends.
    pub fn withdraw(&mut self, chosen: &[u32]) {
        self.mark(chosen, false);
        self.unschedule();
        self.mark(chosen, true);
    }

    fn mark(&mut self, particles: &[u32], awake: bool) {
        for &particle in particles {
            self.is_awake[particle as usize] = awake;
        }
    }

    pub fn reschedule(&mut self, schedule: &Schedule) {
        self.unschedule();
        self.wheel = Wheel::new(schedule);
        self.cursor = schedule.cursor(0);
    }

    /// Empties the wheel into `woken`.
    fn unschedule(&mut self) {
        let mut awake: Vec<u32> = self.awake().collect();
        self.wheel.clear();
        awake.retain(|&particle| self.is_awake[particle as usize]);
        self.woken[..awake.len()].copy_from_slice(&awake);
        self.woken_count = awake.len();
    }
}

/// A timing wheel that spans two epochs: a list of particles per slot, and two levels of bits that
/// say which slots are in use.
#[derive(Clone)]
struct Wheel {
    firsts: Vec<u32>,
    /// By particle, the next in its slot.
    links: Vec<u32>,
    used_slots: Vec<u64>,
    used_words: Vec<u64>,
    count: usize,
}

impl Wheel {
    fn new(schedule: &Schedule) -> Wheel {
        let slots = (2 * schedule.length() as usize).next_power_of_two().max(64);
        Wheel {
            firsts: vec![NONE; slots],
            links: vec![NONE; schedule.particles() as usize],
            used_slots: vec![0; slots / 64],
            used_words: vec![0; slots.div_ceil(64 * 64)],
            count: 0,
        }
    }

    #[inline]
    fn slot(&self, tick: u64) -> usize {
        tick as usize & (self.firsts.len() - 1)
    }

    #[inline]
    fn insert(&mut self, tick: u64, particle: u32) {
        let slot = self.slot(tick);
        self.links[particle as usize] = std::mem::replace(&mut self.firsts[slot], particle);
        self.used_slots[slot / 64] |= 1 << (slot % 64);
        self.used_words[slot / 64 / 64] |= 1 << (slot / 64 % 64);
        self.count += 1;
    }

    /// Empties a slot and returns the first of its list. The caller lowers `count`.
    #[inline]
    fn take(&mut self, tick: u64) -> u32 {
        let slot = self.slot(tick);
        let word = &mut self.used_slots[slot / 64];
        *word &= !(1 << (slot % 64));
        self.used_words[slot / 64 / 64] &= !(u64::from(*word == 0) << (slot / 64 % 64));
        std::mem::replace(&mut self.firsts[slot], NONE)
    }

    #[inline]
    fn list(&self, first: u32) -> impl Iterator<Item = u32> + '_ {
        let next =
            |&particle: &u32| Some(self.links[particle as usize]).filter(|&next| next != NONE);
        std::iter::successors(Some(first), next)
    }

    fn clear(&mut self) {
        let mut tick = 0;
        while let Some(due) = self.first_from(tick) {
            let first = self.take(due);
            self.count -= self.list(first).count();
            tick = due;
        }
    }

    #[inline]
    fn first_from(&self, tick: u64) -> Option<u64> {
        if self.count == 0 {
            return None;
        }
        let slot = self.slot(tick);
        let near = self.used_slots[slot / 64] >> (slot % 64);
        if near != 0 {
            return Some(tick + u64::from(near.trailing_zeros()));
        }
        let word = self.used_word_from((slot / 64 + 1) & (self.used_slots.len() - 1));
        let found = word * 64 + self.used_slots[word].trailing_zeros() as usize;
        Some(tick + self.slot(found.wrapping_sub(slot) as u64) as u64)
    }

    /// Goes round; some word must be in use.
    #[inline]
    fn used_word_from(&self, word: usize) -> usize {
        let mut group = word / 64;
        let mut bits = self.used_words[group] & u64::MAX << (word % 64);
        while bits == 0 {
            group = (group + 1) & (self.used_words.len() - 1);
            bits = self.used_words[group];
        }
        group * 64 + bits.trailing_zeros() as usize
    }

    fn iter(&self) -> impl Iterator<Item = u32> + '_ {
        let ticks = std::iter::successors(self.first_from(0), |&tick| self.first_from(tick + 1));
        ticks
            .flat_map(|tick| self.list(self.firsts[self.slot(tick)]))
            .take(self.count)
    }
}
