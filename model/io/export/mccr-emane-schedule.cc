// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-emane-schedule.h"

#include "../../problem/mccr-text.h"
#include "../text/mccr-json-writer.h"

#include "ns3/mccr-error.h"

#include <array>
#include <boost/algorithm/string/replace.hpp>
#include <charconv>
#include <cmath>

namespace ns3::mccr
{

namespace
{

/// Ids have 16 bits. 0 is no id, and the last is the broadcast address.
constexpr std::size_t MAX_NEMS = 65534;

/// The fraction by which a whole number may be off after some arithmetic.
constexpr double ROUNDING = 1e-12;

uint64_t
ToWhole(double rounded, double exact, const char* what, const char* unit)
{
    if (!(rounded >= 1 && rounded <= 1e18))
    {
        throw Error(Join("EMANE takes ", what, " from 1 to 1e18 ", unit, ", not ", exact));
    }
    return static_cast<uint64_t>(rounded);
}

/// The schema's decimals have no exponent.
std::string
ToDecimal(double value)
{
    std::array<char, 400> text{};
    return {
        text.data(),
        std::to_chars(text.data(), text.data() + text.size(), value, std::chars_format::fixed).ptr};
}

/// A JSON string that is also valid inside an XML comment.
std::string
QuoteForComment(const std::string& name)
{
    std::ostringstream json;
    JsonWriter(json).Write(name);
    std::string text = json.str();
    boost::replace_all(text, "--", "-\\u002d");
    boost::replace_all(text, "\xef\xbf\xbe", "\\ufffe");
    boost::replace_all(text, "\xef\xbf\xbf", "\\uffff");
    return text;
}

/// In a comment, since the schema has no place for names.
void
WriteNemIds(std::ostream& out, const Network& network)
{
    out << "<!-- NEM ids by node name, as JSON:\n{";
    for (std::size_t node = 0; node < network.nodes.size(); ++node)
    {
        out << (node == 0 ? "\n  " : ",\n  ") << QuoteForComment(network.nodes[node].name) << ": "
            << node + 1;
    }
    out << "\n}\n-->\n";
}

void
WriteSlots(std::ostream& out,
           std::size_t node,
           uint32_t first,
           uint32_t end,
           const std::string& element)
{
    out << "      <slot index=\"" << first << (end - first > 1 ? Join(':', end - 1) : "")
        << "\" nodes=\"" << node + 1 << "\">" << element << "</slot>\n";
}

} // namespace

EmaneWriter::EmaneWriter(const NetworkScenario& scenario, const Carriers& carriers)
    : m_slotMicroseconds(std::llround(scenario.radio.slot * 1e6)),
      m_bandwidth(ToWhole(std::round(carriers.width), carriers.width, "bandwidths", "Hz"))
{
    const double slot = scenario.radio.slot;
    if (std::abs(static_cast<double>(m_slotMicroseconds) / (slot * 1e6) - 1) > ROUNDING)
    {
        throw Error(
            Join("EMANE's slots are whole microseconds, and ", FormatExactly(slot), " s is not"));
    }
    if (scenario.network.nodes.size() > MAX_NEMS)
    {
        throw Error(Join("EMANE has ids for ",
                         MAX_NEMS,
                         " nodes, and there are ",
                         scenario.network.nodes.size()));
    }
    for (double centre : carriers.centres)
    {
        m_frequencies.push_back(ToWhole(std::round(centre), centre, "frequencies", "Hz"));
    }
}

void
EmaneWriter::Write(std::ostream& out, const Network& network, const Roster& roster) const
{
    out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
    WriteNemIds(out, network);
    out << "<emane-tdma-schedule>\n"
        << R"(  <structure frames="1" slots=")" << roster.slots << R"(" slotduration=")"
        << m_slotMicroseconds << R"(" slotoverhead="0" bandwidth=")" << m_bandwidth << "\"/>\n"
        << R"(  <multiframe frequency=")" << m_frequencies.front() << "\" class=\"0\">\n"
        << "    <frame index=\"0\">\n";
    for (std::size_t node = 0; node < roster.duties.size(); ++node)
    {
        WriteDuties(out, node, roster.duties[node]);
    }
    out << "    </frame>\n  </multiframe>\n</emane-tdma-schedule>\n";
}

void
EmaneWriter::WriteDuties(std::ostream& out,
                         std::size_t node,
                         const std::vector<Roster::Duty>& duties) const
{
    if (duties.empty())
    {
        // EMANE sends a schedule only to the nodes that some slot names.
        WriteSlots(out, node, 0, 1, "<rx/>");
    }
    uint32_t defined = 0;
    for (const auto& duty : duties)
    {
        const std::string frequency = Join("frequency=\"", m_frequencies[duty.channel], '"');
        if (duty.sends)
        {
            // Down, since the SINR allows no more.
            const double rate = std::floor(duty.rate * (1 + ROUNDING));
            WriteSlots(out,
                       node,
                       duty.first,
                       duty.end,
                       Join("<tx ",
                            frequency,
                            " power=\"",
                            ToDecimal(duty.powerDbm),
                            "\" datarate=\"",
                            ToWhole(rate, duty.rate, "rates", "bit/s"),
                            "\" destination=\"",
                            duty.neighbour + 1,
                            "\"/>"));
        }
        else if (duty.end > defined)
        {
            // Receptions may overlap, but a node's slot may be defined only once.
            WriteSlots(out,
                       node,
                       std::max(duty.first, defined),
                       duty.end,
                       "<rx " + frequency + "/>");
        }
        defined = std::max(defined, duty.end);
    }
}

} // namespace ns3::mccr
