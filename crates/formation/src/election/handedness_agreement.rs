//! Section 3.3, the main part: each parent imposes its handedness on its children, one at a time,
//! and then lets each of them do the same in turn.

use super::auxiliary::Auxiliary;
use super::excursion::{Homeward, Side};
use super::place::{flanks, record};
use super::signal::{Errand, Request, Signal, Talk};
use super::{Activation, Place, Task, leader_election};
use pseudopod_model::{Cell, Operation, Port, PortSet};
use serde::Serialize;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
pub struct Communication {
    progress: Progress,
    /// The neighbours that are locked for it.
    locked: PortSet,
    /// The other candidates whose trees are done.
    peers_done: PortSet,
    auxiliary: Auxiliary,
    /// Per port, the parity of the Handedness-B messages read.
    handedness_b_read: PortSet,
    /// The parity of its own excursions. A message sent to it as it steps out is lost, so on its
    /// return it has every neighbour acknowledge the new parity, and with that repeat itself.
    excursions: bool,
    excursions_acknowledged: PortSet,
    excursions_read: PortSet,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
enum Progress {
    #[default]
    Uninformed,
    /// The Ready flag: Handedness-B from its parent's two auxiliaries is meant for it.
    Ready {
        numbers: PortSet,
    },
    Informed,
    Begun,
    /// It communicates its handedness to this child.
    Imposing {
        child: Port,
        step: Step,
    },
    /// This child's subtree is at work.
    Waiting {
        child: Port,
    },
    Done,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
enum Step {
    // With an empty node beside the child.
    SteppingOut(Side),
    SentHandednessA(Side),
    Homeward(Side, Homeward),
    Back,
    // With two auxiliaries.
    SentLock,
    SentGetReady,
    SentNumbers,
    SentUnlock,
}

/// One activation's work on a [`Communication`].
struct Exchange<'r, 'a> {
    me: &'r mut Communication,
    place: &'r mut Place,
    now: &'r mut Activation<'a>,
    /// The neighbours for which there is news.
    news: PortSet,
}

impl Communication {
    pub fn begin_as_child() -> Task {
        Task::HandednessCommunication(Communication::default())
    }

    pub fn begin_as_candidate(place: &mut Place) -> Task {
        place.mirrored = Some(false);
        Task::HandednessCommunication(Communication {
            progress: Progress::Begun,
            ..Communication::default()
        })
    }

    pub fn work(&mut self, place: &mut Place, now: &mut Activation) -> Option<Task> {
        let exchange = Exchange {
            me: self,
            place,
            now,
            news: PortSet::EMPTY,
        };
        for port in exchange.run().iter() {
            now.send(
                port,
                Signal::HandednessCommunication(self.talk(port, place)),
            );
        }
        let all_done = self.progress == Progress::Done && self.peers_done == place.peers;
        (all_done && place.is_root()).then(|| leader_election::begin(place))
    }

    fn talk(&self, port: Port, place: &Place) -> Talk {
        Talk {
            errand: self.errand(port, place),
            request: self.request(port, place),
            locked: self.auxiliary.locked_by == Some(port),
            handedness_b: self.auxiliary.handedness_b(port),
            handedness_b_parity: self.auxiliary.handedness_b_sent.contains(port),
            handedness_b_acknowledged: self.handedness_b_read.contains(port),
            excursions: self.excursions,
            excursions_acknowledged: self.excursions_read.contains(port),
        }
    }

    fn errand(&self, port: Port, place: &Place) -> Option<Errand> {
        let to_parent = place.parent == Some(port);
        match self.progress {
            Progress::Ready { .. } if to_parent => Some(Errand::IAmReady),
            Progress::Informed if to_parent => Some(Errand::HandednessOk),
            Progress::Imposing {
                child,
                step: Step::SentGetReady,
            } if child == port => Some(Errand::GetReady),
            Progress::Waiting { child } if child == port => Some(Errand::Begin),
            Progress::Done if to_parent || place.peers.contains(port) => Some(Errand::Done),
            _ => None,
        }
    }

    fn request(&self, port: Port, place: &Place) -> Option<Request> {
        let Progress::Imposing { child, step } = self.progress else {
            return None;
        };
        match step {
            _ if !flanks(child).contains(port) => None,
            Step::SentLock | Step::SentGetReady => Some(Request::Lock),
            Step::SentNumbers => Some(Request::Number(number(child, port, place))),
            _ => None,
        }
    }
}

/// The paper's *j* for the node at `flank`, under the corrected labels.
fn number(child: Port, flank: Port, place: &Place) -> Side {
    Side::between(place.corrected(child), place.corrected(flank))
}

/// The child that comes next by label.
fn child_after(child: Port, place: &Place) -> Option<Port> {
    place.children.iter().find(|&next| next > child)
}

impl Exchange<'_, '_> {
    fn run(mut self) -> PortSet {
        for (port, signal) in self.now.inbox.iter() {
            match signal {
                Signal::HandednessCommunication(talk) => self.read(port, talk),
                Signal::HandednessA(number) => {
                    self.compare(port, number);
                    self.me.progress = Progress::Informed;
                    self.now.send(port, Signal::HandednessOk);
                }
                _ => {}
            }
        }
        self.news = self.news | self.me.auxiliary.tend_lock();
        while let Some(progress) = self.advance() {
            self.me.progress = progress;
            if self.now.is_moving() {
                break;
            }
        }
        self.news
    }

    fn read(&mut self, port: Port, talk: Talk) {
        let me = &mut *self.me;
        self.news = self.news | me.auxiliary.read(port, talk, self.place);
        record(&mut me.locked, port, talk.locked);
        let acknowledged = talk.excursions_acknowledged;
        record(&mut me.excursions_acknowledged, port, acknowledged);
        if record(&mut me.excursions_read, port, talk.excursions) {
            self.news.insert(port);
        }
        if talk.errand == Some(Errand::Done) && self.place.peers.contains(port) {
            me.peers_done.insert(port);
        }
        if record(&mut me.handedness_b_read, port, talk.handedness_b_parity) {
            self.news.insert(port);
            self.read_handedness_b(port, talk.handedness_b);
        }
    }

    fn read_handedness_b(&mut self, port: Port, number: Option<Side>) {
        if let Progress::Ready { numbers } = &mut self.me.progress
            && let (Some(parent), Some(number)) = (self.place.parent, number)
            && flanks(parent).contains(port)
        {
            numbers.insert(port);
            self.compare(port, number);
        }
    }

    /// Compares the parent's *j* for the node at `flank` with its own *j′*.
    fn compare(&mut self, flank: Port, number: Side) {
        let own = self.place.parent.map(|parent| Side::between(flank, parent));
        self.place.mirrored = own.map(|own| own != number);
    }

    fn told(&self, port: Port, errand: Errand) -> bool {
        let signal = self.now.inbox.get(port);
        matches!(signal, Some(Signal::HandednessCommunication(talk)) if talk.errand == Some(errand))
    }

    /// Has news for these neighbours.
    fn tell(&mut self, ports: impl IntoIterator<Item = Port>) {
        self.news = self.news | ports.into_iter().collect();
    }

    fn advance(&mut self) -> Option<Progress> {
        let parent = self.place.parent;
        match self.me.progress {
            Progress::Uninformed if self.told(parent?, Errand::GetReady) => {
                self.tell(parent);
                let numbers = PortSet::EMPTY;
                Some(Progress::Ready { numbers })
            }
            Progress::Ready { numbers } if numbers.len() == 2 => {
                self.tell(parent);
                Some(Progress::Informed)
            }
            Progress::Informed if self.told(parent?, Errand::Begin) => Some(Progress::Begun),
            Progress::Begun => Some(self.impose_on(self.place.children.first())),
            Progress::Imposing { child, step } => self.impose(child, step),
            Progress::Waiting { child } if self.told(child, Errand::Done) => {
                Some(self.wait_for(child_after(child, self.place)))
            }
            _ => None,
        }
    }

    fn impose_on(&mut self, child: Option<Port>) -> Progress {
        let Some(child) = child else {
            return self.wait_for(self.place.children.first());
        };
        let step = match (flanks(child) - self.place.neighbours).first() {
            Some(empty) => Step::SteppingOut(Side::between(child, empty)),
            None => {
                self.tell(flanks(child).iter());
                Step::SentLock
            }
        };
        Progress::Imposing { child, step }
    }

    fn wait_for(&mut self, child: Option<Port>) -> Progress {
        let Some(child) = child else {
            self.tell(self.place.peers.iter().chain(self.place.parent));
            return Progress::Done;
        };
        self.tell([child]);
        Progress::Waiting { child }
    }

    fn impose(&mut self, child: Port, step: Step) -> Option<Progress> {
        let step = match step {
            Step::SteppingOut(side) => self.step_out(child, side)?,
            Step::SentHandednessA(side) if !self.now.heard(Signal::HandednessOk).is_empty() => {
                self.walk(child, side, Homeward::ContractAway)
            }
            Step::Homeward(side, homeward) => self.walk(child, side, homeward),
            Step::SentLock if self.me.locked == flanks(child) => {
                self.tell([child]);
                Step::SentGetReady
            }
            Step::SentGetReady if self.told(child, Errand::IAmReady) => {
                self.tell(flanks(child).iter());
                Step::SentNumbers
            }
            Step::SentNumbers if self.told(child, Errand::HandednessOk) => {
                self.tell(flanks(child).iter());
                Step::SentUnlock
            }
            Step::Back | Step::SentUnlock if self.awaits_no_answer() => {
                return Some(self.impose_on(child_after(child, self.place)));
            }
            _ => return None,
        };
        Some(Progress::Imposing { child, step })
    }

    fn step_out(&mut self, child: Port, side: Side) -> Option<Step> {
        let out = side.of(child);
        if self.now.view.is_expanded() {
            let signal = Signal::HandednessA(number(child, out, self.place));
            self.now.send(side.other().of(child), signal);
            return Some(Step::SentHandednessA(side));
        }
        if self.now.view.at(out) == Cell::Empty {
            self.now.perform(Operation::Expand(out));
        }
        self.now.watch(out);
        None
    }

    fn walk(&mut self, child: Port, side: Side, homeward: Homeward) -> Step {
        let Some(rest) = homeward.walk(side.of(child), self.now) else {
            self.me.excursions = !self.me.excursions;
            self.tell(self.place.neighbours.iter());
            return Step::Back;
        };
        Step::Homeward(side, rest)
    }

    /// Whether its auxiliaries are Unlocked and every neighbour knows that it is back.
    fn awaits_no_answer(&self) -> bool {
        let acknowledged = if self.me.excursions {
            self.me.excursions_acknowledged == self.place.neighbours
        } else {
            self.me.excursions_acknowledged.is_empty()
        };
        acknowledged && self.me.locked.is_empty()
    }
}
