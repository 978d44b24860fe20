//! The engine that evaluates a particle only if its state, view or inbox has changed.

mod agenda;
mod grid;
mod world;

use crate::engine::Context;
use crate::particle::can_move;
use crate::schedule::{Rounds, Schedule};
use crate::{Labelling, Limit, Particle};
use agenda::Agenda;
use pseudopod_lattice::Node;
use pseudopod_model::{Action, Algorithm, Cell, Inbox, Operation, Port, PortSet};
use world::World;

#[derive(Clone)]
pub(crate) struct Fast<A: Algorithm> {
    minds: Vec<Mind<A>>,
    world: World,
    agenda: Agenda,
    rounds: Rounds,
    /// The particles to evaluate in this stage, if it has several.
    crowd: Vec<u32>,
    /// This stage's messages to those who are awake, held back until all have read their inbox.
    post: Vec<(u32, Port, Option<A::Msg>)>,
}

#[derive(Clone)]
struct Mind<A: Algorithm> {
    state: A::State,
    inbox: Inbox<A::Msg>,
}

/// What a stage came to.
#[derive(Clone, Copy, Default)]
struct Effect {
    did_something: bool,
    /// The latest phase of an evaluated particle.
    phase: u8,
}

impl<A: Algorithm> Fast<A> {
    pub fn new(
        state: A::State,
        start: &[Node],
        labellings: &[Labelling],
        schedule: &Schedule,
    ) -> Self {
        Fast {
            minds: start
                .iter()
                .map(|_| Mind {
                    state,
                    inbox: Inbox::default(),
                })
                .collect(),
            world: World::new(start, labellings),
            agenda: Agenda::new(schedule),
            rounds: Rounds::default(),
            crowd: Vec::new(),
            post: Vec::new(),
        }
    }

    pub fn particle(&self, index: u32) -> Particle<'_, A> {
        let (mind, body) = (&self.minds[index as usize], self.world.body(index));
        let (head, tail) = self.world.nodes(index);
        Particle {
            head,
            tail,
            labelling: body.labelling,
            state: &mind.state,
            view: body.view(),
            inbox: &mind.inbox,
        }
    }

    pub fn occupant(&self, node: Node) -> Option<u32> {
        self.world.occupant(node)
    }

    /// Includes every particle that is not idle.
    pub fn awake(&self) -> Vec<u32> {
        self.agenda.awake().collect()
    }

    pub fn reschedule(&mut self, context: &Context<A>, schedule: &Schedule) {
        self.rounds.leave(&context.schedule, context.tick);
        self.agenda.reschedule(schedule);
    }

    /// Runs the scheduler until the limit's stage or evaluations, a new phase, or idleness. Only
    /// moves and evaluations are counted on the way; the other counts follow from the last tick.
    pub fn advance(&mut self, context: &mut Context<A>, limit: Limit) {
        let from = context.tick;
        let picked = context.record.counts.stages - from;
        let end = limit.stage - picked;
        let known_phase = context.record.phase() as u8;
        let (mut tick, mut phase) = (from, 0);
        let mut last_deed = (tick, context.record.counts.evaluations);
        while phase <= known_phase && context.record.counts.evaluations < limit.evaluations {
            let Some((due, alone)) =
                self.agenda
                    .next(&context.schedule, tick, end, &mut self.crowd)
            else {
                tick = end;
                break;
            };
            let effect = match alone {
                Some(particle) => self.solo(context, picked + due, particle),
                None => self.stage(context, picked + due),
            };
            (tick, phase) = (due + 1, effect.phase);
            if effect.did_something {
                last_deed = (tick, context.record.counts.evaluations);
            }
        }
        context.idle = self.all_are_idle(context);
        let (schedule, counts) = (&context.schedule, &mut context.record.counts);
        if context.idle {
            (tick, counts.evaluations) = last_deed;
        }
        self.rounds.pass(schedule, from, tick);
        context.tick = tick;
        counts.stages = picked + tick;
        counts.rounds = self.rounds.count();
        counts.activations += schedule.activations(tick) - schedule.activations(from);
        context.record.reach(phase.into());
    }

    /// A hand-picked stage.
    pub fn pick(&mut self, context: &mut Context<A>, chosen: &[u32]) {
        self.agenda.withdraw(chosen);
        chosen.clone_into(&mut self.crowd);
        let effect = self.stage(context, context.record.counts.stages);
        self.rounds.pick(&context.schedule, context.tick, chosen);
        let counts = &mut context.record.counts;
        counts.stages += 1;
        counts.rounds = self.rounds.count();
        counts.activations += chosen.len() as u64;
        context.record.reach(effect.phase.into());
        context.idle = self.all_are_idle(context);
    }

    fn all_are_idle(&self, context: &Context<A>) -> bool {
        let coin = context.chance.coin(0, 0);
        self.agenda
            .awake()
            .all(|i| self.particle(i).is_idle(&context.algorithm, coin))
    }

    /// A stage of the particles in `crowd`.
    #[inline(never)]
    fn stage(&mut self, context: &mut Context<A>, stage: u64) -> Effect {
        let mut effect = Effect::default();
        context.record.counts.evaluations += self.crowd.len() as u64;
        for place in 0..self.crowd.len() {
            let particle = self.crowd[place];
            if let Some(operation) = self.evaluate::<false>(context, stage, particle, &mut effect) {
                self.world.plan(particle, operation);
            }
        }
        while let Some((receiver, port, message)) = self.post.pop() {
            self.deliver(receiver, port, message);
        }
        if self.world.has_plans() {
            let Context { chance, record, .. } = context;
            for &(expanded, _) in self
                .world
                .carry_out(stage, chance, &mut self.agenda, record)
            {
                self.minds[expanded as usize].inbox = Inbox::default();
            }
            self.world.forget_plans();
        }
        effect
    }

    /// A stage of one particle, in which nothing need be held back.
    #[inline(always)]
    fn solo(&mut self, context: &mut Context<A>, stage: u64, particle: u32) -> Effect {
        let mut effect = Effect::default();
        context.record.counts.evaluations += 1;
        let operation = self.evaluate::<true>(context, stage, particle, &mut effect);
        let (world, agenda, record) = (&mut self.world, &mut self.agenda, &mut context.record);
        match operation {
            None => {}
            Some(Operation::Expand(port)) => world.expand(stage, particle, port, agenda, record),
            Some(_) => world.contract(stage, particle, agenda, record),
        }
        effect
    }

    #[inline(always)]
    fn deliver(&mut self, receiver: u32, port: Port, message: Option<A::Msg>) {
        if let Some(message) = message {
            self.minds[receiver as usize].inbox.put(port, message);
        }
        self.agenda.wake_if(receiver, true);
    }

    /// Activates a particle and sends its messages. Returns its move, if it has a possible one.
    #[inline(always)]
    fn evaluate<const ALONE: bool>(
        &mut self,
        context: &Context<A>,
        stage: u64,
        particle: u32,
        effect: &mut Effect,
    ) -> Option<Operation> {
        let mind = &mut self.minds[particle as usize];
        let view = self.world.body(particle).view();
        let before = mind.state;
        let coin = context.chance.coin(stage, particle);
        let mut action = Action::default();
        let algorithm = &context.algorithm;
        algorithm.activate_into(&mut mind.state, view, &mind.inbox, coin, &mut action);
        let heard = action.outbox.ports() & view.ports_with(Cell::Head);
        let moves = can_move(action.operation, view);
        let did_something =
            moves | !(heard | mind.inbox.ports()).is_empty() || mind.state != before;
        effect.did_something |= did_something;
        effect.phase = effect.phase.max(context.algorithm.phase(&mind.state));
        mind.inbox = Inbox::default();

        let rests = action.rests & (moves | (action.operation == Operation::Stay));
        self.agenda.evaluated(particle, did_something & !rests);
        // After an expansion a port names another node, while others move in the same stage.
        let is_unsure =
            matches!(action.operation, Operation::Expand(_)) & (action.ignores != PortSet::ALL);
        let ignored = if rests & !is_unsure {
            action.ignores
        } else {
            PortSet::EMPTY
        };
        self.world.watch(particle, PortSet::ALL - ignored);

        for port in heard.iter() {
            let (receiver, across) = self.world.across(particle, port);
            // One that is asleep has no turn to come in this stage.
            if ALONE || !self.agenda.is_awake(receiver) {
                self.deliver(receiver, across, action.outbox.get(port));
            } else {
                self.post.push((receiver, across, action.outbox.get(port)));
            }
        }
        moves.then_some(action.operation)
    }
}
