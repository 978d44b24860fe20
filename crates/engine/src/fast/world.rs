//! Where the particles are and what they see. Views are kept up to date by each move.

use super::agenda::Agenda;
use super::grid::{Grid, Mark, Site};
use crate::Labelling;
use crate::chance::Chance;
use crate::particle::can_move;
use crate::record::Record;
use pseudopod_lattice::{Direction, Node};
use pseudopod_model::{Operation, Port, PortSet, View};

#[derive(Clone, Copy)]
pub(super) struct Body {
    head: Site,
    /// The head again, if contracted.
    tail: Site,
    pub labelling: Labelling,
    /// The own tail is in both sets.
    heads: PortSet,
    tails: PortSet,
    /// The ports at which a change wakes it.
    watched: PortSet,
}

impl Body {
    #[inline]
    pub fn view(&self) -> View {
        View::from_sets(self.heads, self.tails, None)
    }
}

#[derive(Clone)]
pub(super) struct World {
    grid: Grid,
    bodies: Vec<Body>,
    /// This stage's moves that only a contest can prevent.
    expanding: Vec<(u32, Direction)>,
    contracting: Vec<u32>,
}

/// The marks around a node.
struct Ring {
    marks: [Mark; 6],
    /// By direction.
    heads: u8,
    tails: u8,
}

impl Ring {
    #[inline(always)]
    fn around(grid: &Grid, site: Site) -> Ring {
        let mut ring = Ring {
            marks: [Mark::EMPTY; 6],
            heads: 0,
            tails: 0,
        };
        for way in Direction::ALL {
            let mark = grid.get(grid.step(site, way));
            ring.marks[way.index()] = mark;
            ring.heads |= u8::from(mark.is_head()) << way.index();
            ring.tails |= u8::from(mark.is_tail()) << way.index();
        }
        ring
    }

    /// The particles with their heads here, but for the one at `except`, and the way back from each.
    #[inline(always)]
    fn watchers(&self, except: u8) -> impl Iterator<Item = (u32, Direction)> + '_ {
        let ways = PortSet::from_bits(self.heads & !except)
            .iter()
            .map(Port::index);
        ways.map(|way| (self.marks[way].particle(), Direction::ALL[way].opposite()))
    }
}

impl World {
    pub fn new(start: &[Node], labellings: &[Labelling]) -> World {
        let mut grid = Grid::new();
        let mut bodies = Vec::with_capacity(start.len());
        for (&node, &labelling) in start.iter().zip(labellings) {
            let head = grid.open(node);
            grid.set(head, Mark::head(bodies.len() as u32));
            bodies.push(Body {
                head,
                tail: head,
                labelling,
                heads: PortSet::EMPTY,
                tails: PortSet::EMPTY,
                watched: PortSet::ALL,
            });
        }
        for body in &mut bodies {
            body.heads = body.labelling.ports(Ring::around(&grid, body.head).heads);
        }
        World {
            grid,
            bodies,
            expanding: Vec::new(),
            contracting: Vec::new(),
        }
    }

    #[inline]
    pub fn body(&self, particle: u32) -> &Body {
        &self.bodies[particle as usize]
    }

    /// The head and the tail.
    #[inline]
    pub fn nodes(&self, particle: u32) -> (Node, Option<Node>) {
        let Body { head, tail, .. } = *self.body(particle);
        (
            self.grid.node(head),
            (tail != head).then(|| self.grid.node(tail)),
        )
    }

    pub fn occupant(&self, node: Node) -> Option<u32> {
        let mark = self.grid.at(node);
        (mark != Mark::EMPTY).then(|| mark.particle())
    }

    /// The particle whose head is at a port, and its port for the same edge.
    #[inline]
    pub fn across(&self, particle: u32, port: Port) -> (u32, Port) {
        let Body {
            head, labelling, ..
        } = *self.body(particle);
        let way = labelling.direction(port);
        let other = self.grid.get(self.grid.step(head, way)).particle();
        (other, self.body(other).labelling.port(way.opposite()))
    }

    #[inline]
    pub fn watch(&mut self, particle: u32, ports: PortSet) {
        self.bodies[particle as usize].watched = ports;
    }

    /// Notes an operation for the end of the stage, if it is possible.
    #[inline]
    pub fn plan(&mut self, particle: u32, operation: Operation) -> bool {
        let body = self.body(particle);
        let possible = can_move(operation, body.view());
        match operation {
            _ if !possible => {}
            Operation::Expand(port) => self
                .expanding
                .push((particle, body.labelling.direction(port))),
            _ => self.contracting.push(particle),
        }
        possible
    }

    #[inline]
    pub fn has_plans(&self) -> bool {
        self.expanding.len() + self.contracting.len() > 0
    }

    #[inline]
    pub fn forget_plans(&mut self) {
        self.expanding.clear();
        self.contracting.clear();
    }

    /// Makes the planned moves and wakes those who see them. Returns the successful expansions.
    pub fn carry_out(
        &mut self,
        stage: u64,
        chance: &Chance,
        agenda: &mut Agenda,
        record: &mut Record,
    ) -> &[(u32, Direction)] {
        if self.expanding.len() > 1 {
            self.settle_contests(stage, chance, agenda);
        }
        for place in 0..self.expanding.len() {
            let (particle, way) = self.expanding[place];
            self.expand(particle, way, agenda);
            record.moved(stage, particle, Some(way), || self.nodes(particle).0);
        }
        for place in 0..self.contracting.len() {
            let particle = self.contracting[place];
            self.contract(particle, agenda);
            record.moved(stage, particle, None, || self.nodes(particle).0);
        }
        &self.expanding
    }

    /// Drops the expansions that lose, and wakes the losers.
    fn settle_contests(&mut self, stage: u64, chance: &Chance, agenda: &mut Agenda) {
        let World {
            grid,
            bodies,
            expanding,
            ..
        } = self;
        let mut contested = false;
        for &(particle, way) in expanding.iter() {
            let target = grid.open_step(bodies[particle as usize].head, way);
            let rival = grid.get(target);
            contested |= rival != Mark::EMPTY;
            if rival == Mark::EMPTY
                || chance.priority(stage, particle) > chance.priority(stage, rival.particle())
            {
                grid.set(target, Mark::claim(particle));
            }
        }
        if contested {
            expanding.retain(|&(particle, way)| {
                let wins = grid.get(grid.step(bodies[particle as usize].head, way))
                    == Mark::claim(particle);
                agenda.wake_if(particle, !wins);
                wins
            });
        }
    }

    #[inline]
    fn expand(&mut self, particle: u32, way: Direction, agenda: &mut Agenda) {
        let Body {
            head: tail,
            labelling,
            heads,
            watched,
            ..
        } = *self.body(particle);
        for port in heads.iter() {
            let (watcher, port) = self.across(particle, port);
            let body = &mut self.bodies[watcher as usize];
            body.heads.remove(port);
            body.tails.insert(port);
            agenda.wake_if(watcher, body.watched.contains(port));
        }
        let head = self.grid.open_step(tail, way);
        // Marked as a head for now, the old node gets the bit that an own tail has in `heads`.
        let ring = Ring::around(&self.grid, head);
        let back = 1 << way.opposite().index();
        for (watcher, way) in ring.watchers(back) {
            let body = &mut self.bodies[watcher as usize];
            let port = body.labelling.port(way);
            body.heads.insert(port);
            agenda.wake_if(watcher, body.watched.contains(port));
        }
        self.grid.set(head, Mark::head(particle));
        self.grid.set(tail, Mark::tail(particle));
        self.bodies[particle as usize] = Body {
            head,
            tail,
            labelling,
            heads: labelling.ports(ring.heads),
            tails: labelling.ports(ring.tails | back),
            watched,
        };
    }

    #[inline]
    fn contract(&mut self, particle: u32, agenda: &mut Agenda) {
        let body = &mut self.bodies[particle as usize];
        let (tail, own) = (
            std::mem::replace(&mut body.tail, body.head),
            body.heads & body.tails,
        );
        (body.heads, body.tails) = (body.heads - own, body.tails - own);
        let ahead = own.first().map_or(0, |port| {
            1 << body.labelling.direction(port).opposite().index()
        });
        self.grid.set(tail, Mark::EMPTY);
        for (watcher, way) in Ring::around(&self.grid, tail).watchers(ahead) {
            let body = &mut self.bodies[watcher as usize];
            let port = body.labelling.port(way);
            body.tails.remove(port);
            agenda.wake_if(watcher, body.watched.contains(port));
        }
    }
}
