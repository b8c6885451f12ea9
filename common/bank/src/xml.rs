//! XML as a stream of finished elements. It takes no document type, and so no entity beyond the five of XML itself.

use std::io::{self, BufRead, Read};

use quick_xml::Reader;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::Event;

use crate::values::append;
use crate::{MAX_TEXT_BYTES, Result, cut_off, fault};

const MAX_DEPTH: usize = 64;

pub(crate) struct Element<'a> {
    pub(crate) line: u64,
    /// The names from the root on, without prefixes, each after a slash.
    pub(crate) path: &'a str,
    pub(crate) text: &'a str,
    /// The attribute `Ccy`.
    pub(crate) currency: Option<String>,
}

/// Counts the lines, and keeps the parser from holding more than a limit at once.
struct Metered<'a> {
    text: &'a mut dyn BufRead,
    line: u64,
    held: usize,
}

impl Read for Metered<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(out)?;
        self.consume(count);
        Ok(count)
    }
}

impl BufRead for Metered<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.held > MAX_TEXT_BYTES {
            return Err(io::Error::other(format!("a tag or a text is longer than {MAX_TEXT_BYTES} bytes")));
        }
        self.text.fill_buf()
    }

    fn consume(&mut self, count: usize) {
        if let Ok(buffer) = self.text.fill_buf() {
            self.line += buffer.iter().take(count).filter(|&&byte| byte == b'\n').count() as u64;
        }
        self.held += count;
        self.text.consume(count);
    }
}

pub(crate) fn walk(text: &mut dyn BufRead, mut visit: impl FnMut(Element) -> Result<()>) -> Result<()> {
    let mut reader = Reader::from_reader(Metered { text, line: 1, held: 0 });
    reader.config_mut().expand_empty_elements = true;
    let (mut buffer, mut path, mut text, mut currency) = (Vec::new(), String::new(), String::new(), None);
    let mut starts = Vec::new();
    loop {
        buffer.clear();
        reader.get_mut().held = 0;
        let (event, line) = (reader.read_event_into(&mut buffer), reader.get_ref().line);
        match event.or_else(|error| fault(line, format!("the XML is damaged: {error}")))? {
            Event::Start(_) if starts.len() == MAX_DEPTH => {
                return fault(line, format!("elements are nested more than {MAX_DEPTH} deep"));
            }
            Event::Start(start) => {
                starts.push((path.len(), line));
                path.extend(["/", start.local_name().as_ref()]);
                currency = start.try_get_attribute("Ccy").ok().flatten().map(|code| code.value.into_owned());
                text.clear();
            }
            Event::End(_) => {
                let (parent, line) = starts.pop().unwrap_or_default();
                visit(Element { line, path: &path, text: text.trim(), currency: currency.take() })?;
                path.truncate(parent);
                text.clear();
            }
            Event::Text(more) => append(line, &mut text, &more.xml10_content())?,
            Event::CData(more) => append(line, &mut text, &more.xml10_content())?,
            Event::GeneralRef(name) => {
                let letter = name.resolve_char_ref().ok().flatten().map(String::from);
                match letter.as_deref().or_else(|| resolve_xml_entity(&name)) {
                    Some(more) => append(line, &mut text, more)?,
                    None => return fault(line, "it names an entity, and a bank file may name none"),
                }
            }
            Event::DocType(_) => return fault(line, "it has a document type, and a bank file may have none"),
            Event::Eof if starts.is_empty() => return Ok(()),
            Event::Eof => return cut_off(line, "its closing tags"),
            _ => {}
        }
    }
}
