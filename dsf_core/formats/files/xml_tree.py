"""XML as a tree without namespaces, safe from entities and from deep or endless nesting."""

from functools import lru_cache
from typing import Any
from xml.etree.ElementTree import Element, ParseError, TreeBuilder

from dsf_core.errors import InputError
from dsf_core.limits import MAX_DEPTH, MAX_XML_ELEMENTS, check_limit

_LINE = " line"
_LONGEST_NAMESPACE = 300
_EXPANDS = "The XML declares its own entities or default values, which could expand without limit. Remove its DOCTYPE."


def parse_xml(text: str) -> Element:
    from defusedxml import DefusedXmlException
    from defusedxml.ElementTree import DefusedXMLParser

    check_limit(text.count("<") - text.count("</"), MAX_XML_ELEMENTS, "XML elements")
    builder = TreeBuilder()
    parser = DefusedXMLParser(target=builder, encoding="utf-8")
    expat = parser.parser
    content = text.lstrip()
    lines_before = text.count("\n", 0, len(text) - len(content))
    depth = 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        depth += 1
        check_limit(depth, MAX_DEPTH, "levels of nesting")
        attributes[_LINE] = expat.CurrentLineNumber + lines_before
        builder.start(_local_name(tag), attributes)

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1
        builder.end(_local_name(tag))

    expat.ordered_attributes = False
    expat.StartElementHandler, expat.EndElementHandler = start, end
    expat.AttlistDeclHandler, expat.StartNamespaceDeclHandler = _refuse_defaults, _check_namespace
    try:
        parser.feed(content.encode("utf-8", "replace"))
        return parser.close()
    except DefusedXmlException:
        raise InputError(_EXPANDS) from None
    except ParseError as error:
        line, column = error.position
        cause = str(error).partition(": line")[0]
        raise InputError(f"The XML is broken at line {line + lines_before}, column {column + 1}: {cause}.") from None


def line_of(element: Element) -> int:
    return int(element.attrib[_LINE])


@lru_cache(maxsize=256)
def _local_name(tag: str) -> str:
    return tag.rpartition("}")[2]


def _refuse_defaults(*_: Any) -> None:
    raise InputError(_EXPANDS)


def _check_namespace(_: str, address: str | None) -> None:
    # The parser repeats the address in the name of every element.
    check_limit(len(address or ""), _LONGEST_NAMESPACE, "characters in an XML namespace")
