//! The engine that evaluates a particle only if its state, view or inbox has changed.

mod agenda;
mod grid;
mod world;

use crate::engine::Context;
use crate::schedule::{Rounds, Schedule};
use crate::{Labelling, Limit, Particle};
use agenda::Agenda;
use pseudopod_lattice::Node;
use pseudopod_model::{Algorithm, Cell, Inbox, Operation, Port, PortSet};
use world::World;

#[derive(Clone)]
pub(crate) struct Fast<A: Algorithm> {
    minds: Vec<Mind<A>>,
    world: World,
    agenda: Agenda,
    rounds: Rounds,
    /// The particles to evaluate in this stage.
    active: Vec<u32>,
    /// This stage's messages, held back until everyone active has read their inbox.
    post: Vec<(u32, Port, A::Msg)>,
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
            active: Vec::new(),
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
            let Some(due) = self
                .agenda
                .next(&context.schedule, tick, end, &mut self.active)
            else {
                tick = end;
                break;
            };
            let effect = self.stage(context, picked + due);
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
    #[inline(never)]
    pub fn pick(&mut self, context: &mut Context<A>, chosen: &[u32]) {
        self.agenda.withdraw(chosen);
        chosen.clone_into(&mut self.active);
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

    #[inline(always)]
    fn stage(&mut self, context: &mut Context<A>, stage: u64) -> Effect {
        let mut effect = Effect::default();
        context.record.counts.evaluations += self.active.len() as u64;
        for place in 0..self.active.len() {
            self.evaluate(context, stage, self.active[place], &mut effect);
        }
        while let Some((receiver, port, message)) = self.post.pop() {
            self.minds[receiver as usize].inbox.put(port, message);
            self.agenda.wake_if(receiver, true);
        }
        if self.world.has_plans() {
            let Context { chance, record, .. } = context;
            for &(expanded, _) in self
                .world
                .carry_out(stage, chance, &mut self.agenda, record)
            {
                self.minds[expanded as usize].inbox.clear();
            }
            self.world.forget_plans();
        }
        effect
    }

    #[inline(always)]
    fn evaluate(&mut self, context: &Context<A>, stage: u64, particle: u32, effect: &mut Effect) {
        let mind = &mut self.minds[particle as usize];
        let (view, before) = (self.world.body(particle).view(), mind.state);
        let coin = context.chance.coin(stage, particle);
        let action = context
            .algorithm
            .activate(&mut mind.state, view, &mind.inbox, coin);
        let heard = action.outbox.ports() & view.ports_with(Cell::Head);
        let mut did_something = !(heard | mind.inbox.ports()).is_empty();
        mind.inbox.clear();
        for port in heard.iter() {
            if let Some(message) = action.outbox.get(port) {
                let (receiver, port) = self.world.across(particle, port);
                self.post.push((receiver, port, message));
            }
        }
        let (mut rests, mut ignored) = (action.rests, action.ignores);
        if action.operation != Operation::Stay {
            let moves = self.world.plan(particle, action.operation);
            did_something |= moves;
            rests &= moves;
            // A port names another node after an expansion, and others move in the same stage.
            if action.operation != Operation::Contract && ignored != PortSet::ALL {
                ignored = PortSet::EMPTY;
            }
        }
        self.world.watch(
            particle,
            if rests {
                PortSet::ALL - ignored
            } else {
                PortSet::ALL
            },
        );
        let did_something = did_something || mind.state != before;
        self.agenda.evaluated(particle, did_something && !rests);
        effect.did_something |= did_something;
        effect.phase = effect.phase.max(context.algorithm.phase(&mind.state));
    }
}
