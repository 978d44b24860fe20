//! The schedulers do what their names say, and the counts mean what the paper says.

use crate::toys::{Chaos, Rule, blob, line};
use pseudopod_engine::{Engine, Limit, Ports, Rng, Scheduler, Setup};
use pseudopod_lattice::symmetry;
use std::collections::BTreeSet;

const RESTLESS: Rule = Rule(|state, _, _| *state = state.wrapping_add(1));

/// Who is active at each stage, round by round, seen from outside; checks the counts on the way.
fn rounds(scheduler: Scheduler, n: i32, count: usize) -> Vec<Vec<Vec<u32>>> {
    let mut engine =
        Engine::new(RESTLESS, &line(n), Setup::default().scheduler(scheduler)).unwrap();
    let (mut rounds, mut activations) = (Vec::new(), 0);
    while rounds.len() < count {
        let (mut round, mut served) = (Vec::new(), BTreeSet::new());
        while served.len() < n as usize {
            let before: Vec<u8> = engine.particles().map(|p| *p.state).collect();
            engine.step();
            let active: Vec<u32> = (0..n as u32)
                .filter(|&i| *engine.particle(i).state != before[i as usize])
                .collect();
            activations += active.len() as u64;
            assert_eq!(
                (engine.counts().rounds, engine.counts().activations),
                (rounds.len() as u64 + 1, activations)
            );
            served.extend(active.clone());
            round.push(active);
        }
        rounds.push(round);
    }
    rounds
}

#[test]
fn sync_activates_everyone() {
    assert_eq!(rounds(Scheduler::Sync, 3, 2), [[[0, 1, 2]]; 2]);
}

#[test]
fn sequential_activates_one_at_a_time_in_changing_order() {
    let rounds = rounds(Scheduler::Sequential, 50, 20);
    assert!(
        rounds
            .iter()
            .all(|round| round.len() == 50 && round.iter().all(|stage| stage.len() == 1))
    );
    assert!(rounds.windows(2).all(|pair| pair[0] != pair[1]));
    assert_eq!(
        BTreeSet::from_iter(self::rounds(Scheduler::Sequential, 3, 100)).len(),
        6
    );
}

#[test]
fn random_activates_every_subset() {
    assert_eq!(
        BTreeSet::from_iter(rounds(Scheduler::Random, 4, 300).concat()).len(),
        16
    );
    let sizes = rounds(Scheduler::Random, 200, 10)
        .concat()
        .into_iter()
        .map(|stage| stage.len());
    assert!(sizes.into_iter().all(|size| (50..150).contains(&size)));
}

#[test]
fn skewed_starves_some_for_many_rounds_and_then_others() {
    let rounds = rounds(Scheduler::Skewed, 40, 32);
    let [first, second] = [0, 16].map(|from| {
        let activations = rounds[from..from + 16].concat().concat();
        (0..40)
            .map(|i| activations.iter().filter(|&&j| i == j).count())
            .collect::<Vec<_>>()
    });
    assert_eq!(
        (first.iter().min(), first.iter().max()),
        (Some(&16), Some(&(16 * 32)))
    );
    assert_ne!(first, second);
}

#[test]
fn symmetric_activates_one_class_at_a_time() {
    let stages = rounds(Scheduler::Symmetric, 10, 5).concat();
    assert!(
        stages.len() == 25
            && stages
                .iter()
                .all(|class| class.len() == 2 && class[0] + class[1] == 9)
    );
}

#[test]
fn no_algorithm_breaks_symmetry_under_theorem_1s_adversary() {
    for seed in 0..20 {
        let start = blob(30, 2 + seed as u8 % 2, &mut Rng::new(seed));
        let turn = symmetry(&start).unwrap();
        let setup = Setup::default()
            .scheduler(Scheduler::Symmetric)
            .ports(Ports::Symmetric)
            .seed(seed);
        let mut engine = Engine::new(Chaos { seed, fuel: 40 }, &start, setup).unwrap();
        engine.run(Limit::NONE);
        assert!(engine.counts().moves > 0);
        for particle in engine.particles() {
            let image = engine.particle(engine.occupant(turn.rotate(particle.head)).unwrap());
            assert_eq!((image.state, image.view), (particle.state, particle.view));
        }
    }
}

#[test]
fn coins_are_fair_and_fresh_and_absent_by_default() {
    let toss = Rule(|state, senses, _| {
        *state = *state << 2 | senses.coin.map_or(0, |side| 2 + u8::from(side))
    });
    let tosses = |coins| {
        let setup = Setup::default().scheduler(Scheduler::Sync).coins(coins);
        let mut engine = Engine::new(toss, &line(1600), setup).unwrap();
        engine.run(Limit::NONE.stage(4));
        engine.particles().map(|p| *p.state).collect::<Vec<_>>()
    };
    assert_eq!(tosses(false), [0; 1600]);
    let tosses = tosses(true);
    for series in (0..=255).filter(|series| series & 0b1010_1010 == 0b1010_1010) {
        assert!((60..140).contains(&tosses.iter().filter(|&&t| t == series).count()));
    }
}

#[test]
fn idle_particles_cost_nothing() {
    // Only the ends of the line have anything to do.
    let ends = Rule(|state, senses, _| {
        *state = state.saturating_add(u8::from(senses.neighbours().count() == 1))
    });
    for scheduler in Scheduler::ALL {
        let mut engine =
            Engine::new(ends, &line(10_000), Setup::default().scheduler(scheduler)).unwrap();
        engine.run(Limit::NONE);
        assert!(engine.counts().evaluations < 10_600 && engine.counts().activations > 500_000);
    }
}

/// Saved links depend on these: a change to a scheduler, the generator or the digest shows here.
#[test]
fn runs_do_not_change() {
    let digests = Scheduler::ALL.map(|scheduler| {
        let setup = Setup::default().scheduler(scheduler).coins(true).seed(7);
        let mut engine = Engine::new(Chaos { seed: 7, fuel: 30 }, &line(100), setup).unwrap();
        engine.run(Limit::NONE);
        engine.digest()
    });
    assert_eq!(
        digests,
        [
            8953495700805499744,
            601884258569604786,
            17875428690646221599,
            876039011209994711,
            5232044364567811195
        ]
    );
    // The first output of SplitMix64 from seed 0.
    assert_eq!(Rng::new(0).next_u64(), 0xe220_a839_7b1d_cdaf);
}
