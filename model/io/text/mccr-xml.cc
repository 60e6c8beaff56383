// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-xml.h"

#include "../../problem/mccr-text.h"

#include "ns3/mccr-error.h"

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>
#include <expat.h>
#include <memory>

namespace ns3::mccr
{

namespace
{

constexpr std::size_t MAX_XML_DEPTH = 100;
/// Each takes about 200 bytes of memory, however short it is in the file.
constexpr std::size_t MAX_ELEMENTS = 4000000;

std::string
Explain(XML_Error code)
{
    switch (code)
    {
    case XML_ERROR_NO_ELEMENTS:
    case XML_ERROR_UNCLOSED_TOKEN:
    case XML_ERROR_UNCLOSED_CDATA_SECTION:
        return "the XML ends too early; is the file cut short?";
    case XML_ERROR_TAG_MISMATCH:
        return "this tag closes another element than the one that is open";
    case XML_ERROR_UNDEFINED_ENTITY:
        return "XML does not know this entity; write the character itself";
    case XML_ERROR_JUNK_AFTER_DOC_ELEMENT:
        return "more follows the end of the XML";
    default:
        return "the XML is malformed; an & or a < in a name must be written &amp; or &lt;";
    }
}

/// Builds the tree from Expat's events.
class TreeBuilder
{
  public:
    TreeBuilder()
        : m_parser(XML_ParserCreate("UTF-8"), XML_ParserFree),
          m_open(1)
    {
        if (!m_parser)
        {
            throw std::bad_alloc();
        }
        XML_SetUserData(m_parser.get(), this);
        XML_SetElementHandler(m_parser.get(), Call<&TreeBuilder::Open>, Call<&TreeBuilder::Close>);
        XML_SetCharacterDataHandler(m_parser.get(), Call<&TreeBuilder::AddText>);
        XML_SetEntityDeclHandler(m_parser.get(), [](void* self, auto...) {
            Call<&TreeBuilder::RefuseDeclaration>(self);
        });
        XML_SetAttlistDeclHandler(m_parser.get(), [](void* self, auto...) {
            Call<&TreeBuilder::RefuseDeclaration>(self);
        });
        XML_SetSkippedEntityHandler(m_parser.get(), [](void* self, auto...) {
            Call<&TreeBuilder::RefuseDeclaration>(self);
        });
    }

    XmlElement Build(const TextFile& file)
    {
        // A blank before the declaration is an error in XML, but common.
        const std::size_t start = std::min(file.text.find('<'), file.text.size());
        m_linesBefore = std::count(file.text.data(), file.text.data() + start, '\n');
        if (XML_Parse(m_parser.get(),
                      file.text.data() + start,
                      static_cast<int>(file.text.size() - start),
                      1) != XML_STATUS_OK)
        {
            throw Error(
                Join(file.name,
                     ":",
                     GetLine(),
                     ": ",
                     m_fault.empty() ? Explain(XML_GetErrorCode(m_parser.get())) : m_fault));
        }
        return std::move(m_open.front().children.at(0));
    }

  private:
    /// No exception may pass through Expat's frames.
    template <auto HANDLER, typename... Arguments>
    static void Call(void* data, Arguments... arguments)
    {
        auto& self = *static_cast<TreeBuilder*>(data);
        try
        {
            if (self.m_fault.empty())
            {
                (self.*HANDLER)(arguments...);
            }
        }
        catch (const Error& error)
        {
            self.m_fault = error.what();
        }
        catch (const std::bad_alloc&)
        {
            self.m_fault = "out of memory";
        }
        if (!self.m_fault.empty())
        {
            XML_StopParser(self.m_parser.get(), XML_FALSE);
        }
    }

    void Open(const char* name, const char** attributes)
    {
        if (m_open.size() > MAX_XML_DEPTH || ++m_elements > MAX_ELEMENTS)
        {
            throw Error(Join("XML may have at most ",
                             MAX_ELEMENTS,
                             " elements, in ",
                             MAX_XML_DEPTH,
                             " levels"));
        }
        const std::string_view full = name;
        XmlElement& element = m_open.emplace_back();
        element.name = full.substr(full.find(':') + 1);
        element.line = GetLine();
        for (; *attributes; attributes += 2)
        {
            element.attributes.emplace(attributes[0], attributes[1]);
        }
    }

    void Close(const char* /* name */)
    {
        m_open[m_open.size() - 2].children.push_back(std::move(m_open.back()));
        m_open.pop_back();
    }

    void AddText(const char* text, int size)
    {
        m_open.back().text.append(text, size);
    }

    void RefuseDeclaration()
    {
        m_fault = "the XML declares or uses entities or default attributes, which are not read; "
                  "write their text in place";
    }

    std::size_t GetLine() const
    {
        return m_linesBefore + XML_GetCurrentLineNumber(m_parser.get());
    }

    std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> m_parser;
    std::vector<XmlElement> m_open; //!< The first only holds the root
    std::string m_fault;
    std::size_t m_elements{0};
    std::size_t m_linesBefore{0};
};

} // namespace

bool
LooksLikeXml(const TextFile& file)
{
    std::string_view text = file.text;
    text.remove_prefix(std::min(text.find_first_not_of(" \t\n"), text.size()));
    const auto starts = {"<?xml", "<!DOCTYPE", "<!--", "<kml", "<gpx"};
    return std::any_of(starts.begin(), starts.end(), [&](auto* start) {
        return boost::starts_with(text, start);
    });
}

std::string
XmlElement::GetChildText(std::string_view child) const
{
    const auto found =
        std::find_if(children.begin(), children.end(), [&](auto& c) { return c.name == child; });
    return found == children.end() ? "" : found->text;
}

std::string
XmlElement::GetAttribute(const std::string& attribute) const
{
    const auto found = attributes.find(attribute);
    return found == attributes.end() ? "" : found->second;
}

std::vector<const XmlElement*>
XmlElement::FindAll(std::string_view descendant) const
{
    std::vector<const XmlElement*> found;
    for (std::vector<const XmlElement*> waiting{this}; !waiting.empty();)
    {
        const XmlElement* next = waiting.back();
        waiting.pop_back();
        if (next != this && next->name == descendant)
        {
            found.push_back(next);
            continue;
        }
        std::transform(next->children.rbegin(),
                       next->children.rend(),
                       std::back_inserter(waiting),
                       [](auto& child) { return &child; });
    }
    return found;
}

XmlElement
ParseXml(const TextFile& file)
{
    RequireSmallDocument(file, "XML");
    return TreeBuilder().Build(file);
}

} // namespace ns3::mccr
