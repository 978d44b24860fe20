//! The corner cases of section 2, on both engines.

use crate::toys::line;
use pseudopod_engine::{
    Engine, EngineKind, Handedness, Labelling, Limit, MoveKind, Ports, Scheduler, Setup,
    SetupError, Stop,
};
use pseudopod_lattice::{Direction, Node};
use pseudopod_model::Operation::{Contract, Expand, Stay};
use pseudopod_model::Port::{P0, P1, P2, P3, P4, P5};
use pseudopod_model::{Action, Algorithm, Cell, Inbox, Operation, Port, View};

type Line = (Option<(Port, char)>, Operation);

/// The particle with no one at port 3 plays the first script, and the others the second.
#[derive(Clone)]
struct Play([Vec<Line>; 2]);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct Actor {
    part: usize,
    line: usize,
    /// What the last activation read.
    read: Option<(Port, char)>,
}

impl Algorithm for Play {
    type State = Actor;
    type Msg = char;

    fn initial(&self) -> Actor {
        Actor::default()
    }

    fn phase(&self, actor: &Actor) -> u8 {
        actor.line as u8 / 2
    }

    fn activate(
        &self,
        actor: &mut Actor,
        view: View,
        inbox: &Inbox<char>,
        _: Option<bool>,
    ) -> Action<char> {
        if actor.line == 0 {
            actor.part = usize::from(view.at(P3) != Cell::Empty);
        }
        actor.read = inbox.iter().next();
        let mut action = Action::default();
        if let Some(&(message, operation)) = self.0[actor.part].get(actor.line) {
            message
                .into_iter()
                .for_each(|(port, letter)| action.send(port, letter));
            action.operation = operation;
            actor.line += 1;
        }
        action
    }
}

const WAIT: Line = (None, Stay);

fn say(port: Port, letter: char) -> Line {
    (Some((port, letter)), Stay)
}

fn go(operation: Operation) -> Line {
    (None, operation)
}

/// Particle 0 at (0, 0) and particle 1 at (1, 0), with aligned ports, after some stages.
fn play(west: &[Line], east: &[Line], stages: &[&[u32]], seed: u64) -> Engine<Play> {
    let [fast, reference] = EngineKind::ALL.map(|kind| {
        let setup = Setup::default()
            .ports(Ports::Aligned)
            .scheduler(Scheduler::Sync)
            .engine(kind)
            .seed(seed);
        let mut engine =
            Engine::new(Play([west.to_vec(), east.to_vec()]), &line(2), setup).unwrap();
        engine.log_moves();
        stages
            .iter()
            .for_each(|active| engine.step_chosen(active).unwrap());
        engine
    });
    assert_eq!(
        format!("{:?}", Vec::from_iter(fast.particles())),
        format!("{:?}", Vec::from_iter(reference.particles()))
    );
    fast
}

fn pending(engine: &Engine<Play>, particle: u32) -> Vec<(Port, char)> {
    engine.particle(particle).inbox.iter().collect()
}

#[test]
fn a_message_overwrites_an_unread_one_and_is_read_once() {
    let west = [say(P0, 'a'), say(P0, 'b'), WAIT];
    let read = |stages| play(&west, &[], stages, 0).particle(1).state.read;
    assert_eq!(read(&[&[0], &[0], &[0], &[1]]), Some((P3, 'b')));
    assert_eq!(read(&[&[0], &[1], &[1]]), None);
}

#[test]
fn a_message_to_an_active_particle_waits_for_its_next_activation() {
    let engine = play(&[say(P0, 'a'), say(P0, 'b')], &[], &[&[0], &[0, 1]], 0);
    assert_eq!(engine.particle(1).state.read, Some((P3, 'a')));
    assert_eq!(pending(&engine, 1), [(P3, 'b')]);
}

#[test]
fn a_message_is_lost_if_the_receiver_expands_but_not_if_the_sender_does() {
    let engine = play(
        &[say(P0, 'a')],
        &[(Some((P3, 'b')), Expand(P2))],
        &[&[0, 1]],
        0,
    );
    assert_eq!(engine.particle(1).head, Node::new(0, 1));
    assert_eq!(
        (pending(&engine, 0), pending(&engine, 1)),
        (vec![(P0, 'b')], vec![])
    );
}

#[test]
fn a_blocked_expansion_loses_nothing_and_is_no_move() {
    let engine = play(&[say(P0, 'a')], &[go(Expand(P3))], &[&[0, 1]], 0);
    assert_eq!(
        (pending(&engine, 1), engine.counts().moves),
        (vec![(P3, 'a')], 0)
    );
}

#[test]
fn only_heads_receive_and_contracting_loses_nothing() {
    let (west, east) = ([say(P0, 't'), say(P1, 'h')], [go(Expand(P2)), go(Contract)]);
    let engine = play(&west, &east, &[&[1], &[0]], 0);
    assert_eq!(pending(&engine, 1), []);
    use Cell::{Empty, Head, OwnTail, Tail};
    assert_eq!(
        engine.particle(0).view,
        View::new([Tail, Head, Empty, Empty, Empty, Empty])
    );
    assert_eq!(
        engine.particle(1).view,
        View::new([Empty, Empty, Empty, Empty, Head, OwnTail])
    );
    assert_eq!(
        pending(&play(&west, &east, &[&[1], &[0], &[0, 1]], 0), 1),
        [(P4, 'h')]
    );
}

#[test]
fn a_message_to_a_node_being_entered_is_lost() {
    assert_eq!(
        pending(&play(&[say(P1, 'a')], &[go(Expand(P2))], &[&[0, 1]], 0), 1),
        []
    );
}

#[test]
fn a_contested_node_has_one_seeded_winner_and_the_loser_keeps_its_mail() {
    let (west, east) = (
        [(Some((P0, 'w')), Expand(P1))],
        [(Some((P3, 'e')), Expand(P2))],
    );
    let mut wins = [0; 2];
    for seed in 0..100 {
        let engine = play(&west, &east, &[&[0, 1]], seed);
        let winner = engine.occupant(Node::new(0, 1)).unwrap();
        assert_eq!(
            (engine.counts().moves, engine.particle(1 - winner).tail),
            (1, None)
        );
        assert_eq!(
            (
                pending(&engine, winner).len(),
                pending(&engine, 1 - winner).len()
            ),
            (0, 1)
        );
        wins[winner as usize] += 1;
    }
    assert!(wins[0] > 30 && wins[1] > 30);
}

#[test]
fn a_node_is_not_handed_over_within_a_stage() {
    let (west, east) = ([go(Expand(P0))], [go(Expand(P0)), go(Contract)]);
    assert_eq!(
        play(&west, &east, &[&[1], &[0, 1]], 0).occupant(Node::new(1, 0)),
        None
    );
    assert_eq!(
        play(&west, &east, &[&[1], &[1], &[0]], 0).occupant(Node::new(1, 0)),
        Some(0)
    );
}

#[test]
fn impossible_operations_do_nothing_and_the_log_and_phases_show_the_rest() {
    let mut engine = play(
        &[
            go(Contract),
            go(Expand(P5)),
            go(Expand(P5)),
            go(Contract),
            WAIT,
        ],
        &[WAIT],
        &[],
        0,
    );
    assert_eq!(engine.run(Limit::NONE.phase(1)), Stop::Phase);
    assert_eq!((engine.phase(), engine.counts().stages), (1, 2));
    assert_eq!(engine.run(Limit::NONE.stage(3)), Stop::Stage);
    assert_eq!(engine.run(Limit::NONE.stage(1000)), Stop::Idle);
    engine.step();
    let moves: Vec<_> = engine
        .take_moves()
        .iter()
        .map(|m| (m.stage, m.particle, m.kind, m.head))
        .collect();
    assert_eq!(
        moves,
        [
            (1, 0, MoveKind::Expand, Node::new(1, -1)),
            (3, 0, MoveKind::Contract, Node::new(1, -1))
        ]
    );
    let phases: Vec<_> = engine
        .phases()
        .iter()
        .map(|p| (p.first_stage, p.rounds, p.moves))
        .collect();
    assert_eq!(phases, [(0, 2, 1), (2, 2, 1), (4, 1, 0)]);
    assert_eq!(
        (engine.counts().stages, engine.counts().activations),
        (5, 10)
    );
}

#[test]
fn the_digest_tells_when_a_move_was_made() {
    let digest = |stages| play(&[go(Expand(P1))], &[], stages, 0).digest();
    assert_ne!(digest(&[&[0], &[1]]), digest(&[&[1], &[0]]));
}

#[test]
fn right_handed_labels_run_clockwise() {
    let labelling = Labelling::new(Direction::NorthEast, Handedness::Right);
    assert_eq!(
        (labelling.direction(P0), labelling.direction(P1)),
        (Direction::NorthEast, Direction::East)
    );
    for labelling in Labelling::all() {
        assert_eq!(
            Labelling::new(labelling.port_0(), labelling.handedness()),
            labelling
        );
        assert_eq!(
            Port::ALL.map(|port| labelling.port(labelling.direction(port))),
            Port::ALL
        );
    }
}

#[test]
fn bad_set_ups_are_refused() {
    let error = |start: &[Node], setup| Engine::new(Play(Default::default()), start, setup).err();
    let (plain, far) = (Setup::default(), Node::new(i32::MIN, 0));
    assert_eq!(error(&[], plain), Some(SetupError::Empty));
    assert_eq!(error(&[far], plain), Some(SetupError::OutOfRange(far)));
    assert_eq!(
        error(&[Node::ORIGIN; 2], plain),
        Some(SetupError::Repeated(Node::ORIGIN))
    );
    assert_eq!(
        error(&line(1_000_001), plain),
        Some(SetupError::TooMany(1_000_001))
    );
    assert_eq!(
        error(&line(3), plain.ports(Ports::Symmetric)),
        Some(SetupError::NoSymmetry)
    );
    assert_eq!(
        error(&line(3), plain.scheduler(Scheduler::Symmetric)),
        Some(SetupError::NoSymmetry)
    );
    let corners = [Node::new(-1, -1), Node::new(1, 1), Node::new(1, -1)]
        .map(|node| node * Node::MAX_COORDINATE);
    assert_eq!(error(&corners, plain), None);
    let mut engine = play(&[WAIT], &[], &[], 0);
    assert_eq!(engine.step_chosen(&[0, 2]).unwrap_err().index, 2);
    assert_eq!(engine.counts().stages, 0);
}
