//! Sending messages, and choosing among those that have come.

use pl1_core::ir::{Delivery, Scalar};
use pl1_core::{Text, text};

use super::{Choice, Machine, OVERHEAD, Origin, State, Thread, Value, World};
use crate::bytecode::{Address, Guard, Op, Register, Service, Shape};
use crate::errors::{MOST_OFFERS, RunError};

/// Who sends or receives: the thread that was started to run `routine`, with the argument `index`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Identity {
    pub(crate) routine: u32,
    pub(crate) index: i32,
}

#[derive(Clone, Debug)]
pub(crate) struct Message {
    pub(crate) sender: Identity,
    /// Which of the program's sendings made it.
    pub(crate) sending: u32,
    /// The thread that is blocked until it is received.
    pub(crate) blocked: Option<usize>,
    pub(crate) words: Vec<i32>,
}

impl Message {
    /// How much of the limit on data it takes.
    pub(crate) fn size(&self) -> usize {
        self.words.len() + 2 * OVERHEAD
    }
}

/// A copy of an alternative whose condition held.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Offer {
    /// The instruction that made it.
    pub(crate) address: Address,
    pub(crate) copy: i32,
    pub(crate) sender_index: i32,
}

impl Offer {
    pub(crate) const WORDS: usize = 3;
}

impl Machine<'_> {
    pub(super) fn send(
        &mut self,
        number: usize,
        delivery: Delivery,
        sending: u32,
        first: Register,
        world: &mut dyn World,
    ) -> Result<(), RunError> {
        let known = self.program.sendings[sending as usize];
        let value = *self.register(number, first);
        let receiver =
            Identity { routine: known.receiver, index: *self.register(number, first + 1) };
        let mut words = vec![value];
        if known.is_array {
            words = self.memory.arrays[value as usize].clone();
            self.memory.free(value);
        }
        let blocked = (delivery == Delivery::Synchronous).then_some(number);
        let message = Message { sender: self.identity(number), sending, blocked, words };
        self.memory.claim(message.size())?;
        self.memory.has_changed = true;
        self.tell(number, world, || {
            let (value, receiver) = (self.contents(&message), self.name_of(receiver));
            text!("sends {value} to {receiver}", "envía {value} a {receiver}")
        });
        self.mailboxes.entry(receiver).or_default().push_back(message);
        if blocked.is_some() {
            self.threads[number].state = State::Blocked;
        }
        Ok(())
    }

    pub(super) fn offer(&mut self, number: usize, first: Register) -> Result<(), RunError> {
        if self.threads[number].offers.len() == MOST_OFFERS {
            return Err(RunError::TooManyOffers);
        }
        self.memory.claim(Offer::WORDS)?;
        let (copy, sender_index) =
            (*self.register(number, first), *self.register(number, first + 1));
        let thread = &mut self.threads[number];
        thread.offers.push(Offer { address: thread.pc, copy, sender_index });
        Ok(())
    }

    /// Whether all that a thread has offered needs a message, and none has come.
    pub(super) fn lacks_message(&self, number: usize) -> bool {
        !self.threads[number].offers.is_empty()
            && self.plain_offers(number).next().is_none()
            && self.oldest_message(number).is_none()
    }

    pub(super) fn select(
        &mut self,
        number: usize,
        first: Register,
        world: &mut dyn World,
    ) -> Result<(), RunError> {
        if let Some((place, offer)) = self.oldest_message(number) {
            *self.register(number, first + 2) = self.receive(number, place, offer, world)?;
            self.accept(number, first, offer);
            return Ok(());
        }
        match self.plain_offers(number).collect::<Vec<_>>()[..] {
            [] => {}
            [only] => self.accept(number, first, only),
            ref several => {
                for offer in several {
                    self.spawn(Thread {
                        state: State::Offering,
                        ..self.branch(number, offer.address)
                    })?;
                }
                self.choice = Some(Choice::Alternative);
            }
        }
        Ok(())
    }

    /// Ends the `Select` for one of whose alternatives the thread `chosen` stands.
    pub(super) fn take_alternative(&mut self, chosen: usize, world: &mut dyn World) {
        let Origin::BranchOf(number) = self.threads[chosen].origin else { return };
        self.tell(chosen, world, || text!("takes this alternative", "toma esta alternativa"));
        let is_offering = |&thread: &usize| self.threads[thread].state == State::Offering;
        let stand_ins: Vec<usize> = (0..self.threads.len()).filter(is_offering).collect();
        let taken =
            self.plain_offers(number).zip(&stand_ins).find(|&(_, &thread)| thread == chosen);
        stand_ins.iter().for_each(|&thread| self.remove_thread(thread));
        if let Some((offer, _)) = taken
            && let Op::Service(Service::Select { first }) =
                self.program.code[self.threads[number].pc as usize]
        {
            self.accept(number, first, offer);
            self.resume(number);
        }
    }

    fn accept(&mut self, number: usize, first: Register, offer: Offer) {
        *self.register(number, first) = self.guard_number(offer) as i32;
        *self.register(number, first + 1) = offer.copy;
        let offers = &mut self.threads[number].offers;
        self.memory.words = self.memory.words.saturating_sub(offers.len() * Offer::WORDS);
        offers.clear();
    }

    /// Takes the message at `place` in a thread's mailbox, and gives its value.
    fn receive(
        &mut self,
        number: usize,
        place: usize,
        offer: Offer,
        world: &mut dyn World,
    ) -> Result<i32, RunError> {
        let receiver = self.identity(number);
        let mailbox = self.mailboxes.entry(receiver).or_default();
        let Some(message) = mailbox.remove(place) else { return Ok(0) };
        if mailbox.is_empty() {
            self.mailboxes.remove(&receiver);
        }
        self.memory.words = self.memory.words.saturating_sub(message.size());
        self.memory.has_changed = true;
        let sent = self.shape(&message);
        if let Guard::Message { shape, .. } = self.guard(offer)
            && shape != sent
        {
            let sender = self.name_of(message.sender);
            return Err(RunError::WrongMessage {
                sender,
                sent: describe(sent),
                expected: describe(shape),
            });
        }
        self.tell(number, world, || {
            let (value, sender) = (self.contents(&message), self.name_of(message.sender));
            text!("receives {value} from {sender}", "recibe {value} de {sender}")
        });
        if let Some(sender) = message.blocked {
            self.wake(sender, world);
        }
        match sent.length {
            Some(length) => self.memory.allocate(length, |_| message.words),
            None => Ok(message.words[0]),
        }
    }

    /// The place in a thread's mailbox of the first message that an offer takes, with that offer.
    fn oldest_message(&self, number: usize) -> Option<(usize, Offer)> {
        let takes = |offer: &Offer, message: &Message| match self.guard(*offer) {
            Guard::Nothing => false,
            Guard::Message { sender, .. } => sender.is_none_or(|routine| {
                message.sender == Identity { routine, index: offer.sender_index }
            }),
        };
        let offers = &self.threads[number].offers;
        let mut mailbox = self.mailboxes.get(&self.identity(number))?.iter().enumerate();
        mailbox.find_map(|(place, message)| {
            Some((place, *offers.iter().find(|it| takes(it, message))?))
        })
    }

    fn plain_offers(&self, number: usize) -> impl Iterator<Item = Offer> {
        let offers = self.threads[number].offers.iter().copied();
        offers.filter(|&offer| matches!(self.guard(offer), Guard::Nothing))
    }

    fn guard_number(&self, offer: Offer) -> u32 {
        match self.program.code[offer.address as usize] {
            Op::Service(Service::Offer { guard, .. }) => guard,
            _ => 0,
        }
    }

    pub(super) fn guard(&self, offer: Offer) -> Guard {
        self.program.guards[self.guard_number(offer) as usize]
    }

    fn identity(&self, number: usize) -> Identity {
        let principal = &self.threads[self.principal(number)];
        Identity { routine: principal.routine, index: principal.index.unwrap_or(0) }
    }

    fn shape(&self, message: &Message) -> Shape {
        let known = self.program.sendings[message.sending as usize];
        Shape { scalar: known.scalar, length: known.is_array.then_some(message.words.len()) }
    }

    fn contents(&self, message: &Message) -> Value {
        let Shape { scalar, length } = self.shape(message);
        let mut values = message.words.iter().map(|&word| self.scalar_value(scalar, word));
        match length {
            Some(_) => Value::List(values.collect()),
            None => values.next().unwrap_or(Value::Integer(0)),
        }
    }
}

fn describe(shape: Shape) -> Text {
    let (one, several) = match shape.scalar {
        Scalar::Real => (Text::new("a real", "un real"), Text::new("reals", "reales")),
        Scalar::Boolean => {
            (Text::new("a boolean", "un booleano"), Text::new("booleans", "booleanos"))
        }
        Scalar::Character => {
            (Text::new("a character", "un carácter"), Text::new("characters", "caracteres"))
        }
        Scalar::Text => (Text::new("a string", "una cadena"), Text::new("strings", "cadenas")),
        _ => (Text::new("an integer", "un entero"), Text::new("integers", "enteros")),
    };
    shape.length.map_or(one, |length| {
        text!("an array of {length} {several}", "un array de {length} {several}")
    })
}
