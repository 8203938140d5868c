"""XML as a tree, in which each element knows its place, so that an error can name its line."""

import re
from typing import Any
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from cavitycover.formats.source import Text

PLACE = " place"  # an attribute that no file can have

_FOREIGN = "foreign"  # the tag of an element from another vocabulary
_WITH_ANY_CONTENT = (_FOREIGN, "data", "default", "desc", "meta", "options", "attvalues")
_CAUSES = {
    expat.errors.XML_ERROR_INVALID_TOKEN: "a character is out of place, such as a bare & or <",
    expat.errors.XML_ERROR_TAG_MISMATCH: "this tag closes another than the one that is open",
    expat.errors.XML_ERROR_NO_ELEMENTS: "it ends before its last tag",
}


def elements_of(text: Text, root_tag: str) -> list[Element]:
    """Return the format's own elements in order, of a document that has this root and one graph."""
    first_tag = re.search(rb"<(\?xml|!|(\w+:)?%b)" % root_tag.encode(), text.data)
    if not first_tag or root_tag.encode() not in text.data:
        raise text.error(0, f"the file has no tag <{root_tag}>")
    root = _parse(text, first_tag.start())
    graphs = [root] if root.tag == "graph" else root.findall("graph")  # deeper ones are groups
    if not graphs:
        raise text.error_at_end("the file has no tag <graph>")
    if len(graphs) > 1:
        raise text.error(int(graphs[1].attrib[PLACE]), "a second graph; a file can hold one")

    elements = []
    waiting = [root]
    while waiting:
        elements.append(element := waiting.pop())
        if len(element) and element.tag not in _WITH_ANY_CONTENT:
            waiting += reversed(element)
    return elements


def _parse(text: Text, start: int) -> Element:
    """Return the tree of the text from the byte `start` on. Its tags have no prefixes."""
    builder = TreeBuilder()
    parser = expat.ParserCreate("utf-8")  # as the text is by now, whatever it declares
    of_root: dict[str, str] = {}

    def open_element(tag: str, attributes: dict[str, Any]) -> None:
        prefix, _, kind = tag.rpartition(":")
        if not of_root:
            of_root.update(prefix=prefix, xmlns=attributes.get("xmlns", ""))
        is_own = prefix == of_root["prefix"] and attributes.get("xmlns") in (None, of_root["xmlns"])
        attributes[PLACE] = start + parser.CurrentByteIndex
        builder.start(kind if is_own else _FOREIGN, attributes)

    def refuse_entity(*_: object) -> None:  # which can expand without limit
        raise text.error(
            start + parser.CurrentByteIndex, "XML entity declarations are not supported"
        )

    parser.StartElementHandler = open_element
    parser.EndElementHandler = builder.end
    parser.CharacterDataHandler = builder.data
    parser.EntityDeclHandler = refuse_entity
    try:
        parser.Parse(text.data[start:], True)
    except expat.ExpatError as error:
        message = expat.errors.messages[error.code]
        place = min(start + parser.CurrentByteIndex, len(text.data.rstrip()))
        raise text.error(place, f"broken or cut-off XML: {_CAUSES.get(message, message)}") from None
    parser.StartElementHandler = parser.EntityDeclHandler = None  # or they keep the tree alive
    return builder.close()
