//! One activation in phases 5 to 7, under the corrected labelling of section 3.3.

use crate::Variant;
use crate::formation::{Message, Msg};
use pseudopod_model::{Action, Cell, Inbox, Operation, Port, PortSet, View};

/// Every port that goes in or out is a corrected one, so all particles seem of one handedness.
pub(crate) struct Activation<'a> {
    pub variant: Variant,
    mirrored: bool,
    view: View,
    inbox: &'a Inbox<Msg>,
    action: &'a mut Action<Msg>,
}

impl<'a> Activation<'a> {
    /// A particle rests, blind to its view, unless its rule says otherwise.
    #[inline]
    pub fn new(
        variant: Variant,
        mirrored: bool,
        view: View,
        inbox: &'a Inbox<Msg>,
        action: &'a mut Action<Msg>,
    ) -> Self {
        action.rests = true;
        action.ignores = PortSet::ALL;
        Activation {
            variant,
            mirrored,
            view,
            inbox,
            action,
        }
    }

    #[inline]
    fn own(&self, port: Port) -> Port {
        correct(self.mirrored, port)
    }

    #[inline]
    pub fn messages(&self) -> impl Iterator<Item = (Port, Message)> + use<'a> {
        let mirrored = self.mirrored;
        self.inbox
            .iter()
            .map(move |(port, Msg(message))| (correct(mirrored, port), message))
    }

    #[inline]
    pub fn is_expanded(&self) -> bool {
        self.view.is_expanded()
    }

    #[inline]
    pub fn is_empty(&self, port: Port) -> bool {
        self.view.at(self.own(port)) == Cell::Empty
    }

    /// Whether the node at `port` is still occupied, in which case the particle keeps an eye on it.
    #[inline]
    pub fn waits_for(&mut self, port: Port) -> bool {
        let occupied = !self.is_empty(port);
        if occupied {
            self.action.ignores.remove(self.own(port));
        }
        occupied
    }

    #[inline]
    pub fn send(&mut self, port: Port, message: impl Into<Message>) {
        self.action.send(self.own(port), Msg(message.into()));
    }

    #[inline]
    pub fn expand(&mut self, port: Port) {
        self.action.operation = Operation::Expand(self.own(port));
        self.stay_awake();
    }

    #[inline]
    pub fn contract(&mut self) {
        self.action.operation = Operation::Contract;
    }

    /// There may be more to do at the next activation, even if nothing arrives.
    #[inline]
    pub fn stay_awake(&mut self) {
        self.action.rests = false;
    }
}

/// The paper's *f*, which is its own inverse.
#[inline]
pub(crate) fn correct(mirrored: bool, port: Port) -> Port {
    if mirrored { port.mirrored() } else { port }
}
