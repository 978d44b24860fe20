//! Which particles are awake, and at which tick each is next active.

use super::wheel::Wheel;
use crate::schedule::{Cursor, Schedule};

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
        if let ([alone], true) = (woken, self.wheel.is_empty()) {
            let due = schedule.next_active(&self.cursor, tick, *alone);
            if due < end {
                return Some((due, Some(*alone)));
            }
        }
        self.wheel.insert(schedule, &self.cursor, tick, woken);
        let due = self.wheel.first_from(tick).filter(|&due| due < end)?;
        Some((due, self.wheel.take(due, crowd)))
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
