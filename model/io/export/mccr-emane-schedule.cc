// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-emane-schedule.h"

#include "../../problem/mccr-decibels.h"
#include "../../problem/mccr-text.h"
#include "../text/mccr-json-writer.h"
#include "../text/mccr-text-file.h"
#include "mccr-emane-receiver.h"
#include "mccr-emane-timing.h"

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

/// An event is one UDP datagram. This leaves room for its headers, and for a slot of broadcasts.
constexpr std::size_t MAX_EVENT_BYTES = 65300;

/// Of a whole number with its tag, in Protocol Buffers.
std::size_t
CountFieldBytes(uint64_t value)
{
    std::size_t bytes = 2;
    for (; value >= 128; value /= 128)
    {
        ++bytes;
    }
    return bytes;
}

uint64_t
ToWholeHertz(double exact, const char* what)
{
    const double rounded = std::round(exact);
    if (!(rounded >= 1 && rounded <= 1e18))
    {
        throw Error(Join("EMANE takes ", what, " from 1 to 1e18 Hz, not ", exact));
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

/// Without a destination, the slot also carries broadcasts.
std::string
MakeTx(uint64_t frequency, double powerDbm, double rate, std::optional<uint32_t> receiver)
{
    return Join("<tx frequency=\"",
                frequency,
                "\" power=\"",
                ToDecimal(powerDbm),
                "\" datarate=\"",
                ToEmaneRate(rate),
                '"',
                receiver ? Join(" destination=\"", *receiver + 1, '"') : "",
                "/>");
}

/// EMANE adds it to a thermal noise of -174 dBm in each Hz.
double
GetNoiseFigure(const RadioParameters& radio, uint64_t bandwidth)
{
    return radio.noiseDbm + 174 - ToDb(static_cast<double>(bandwidth));
}

void
NoteSettings(const RadioParameters& radio,
             const EmaneSlot& slot,
             const Roster& roster,
             uint64_t bandwidth,
             ExportMessages& messages)
{
    messages.notes.push_back(
        Join("a slot lasts ",
             slot.duration,
             " us instead of ",
             std::llround(radio.slot * 1e6),
             ", for whole bytes and for delays, and the frame ",
             FormatSeconds(static_cast<double>(slot.duration) * roster.slots / 1e6)));
    messages.notes.push_back(
        Join("EMANE's PHY needs systemnoisefigure=", GetNoiseFigure(radio, bandwidth)));
}

} // namespace

EmaneWriter::EmaneWriter(const NetworkScenario& scenario, const Carriers& carriers)
    : m_bandwidth(ToWholeHertz(carriers.width, "bandwidths"))
{
    RequireEmaneSlot(scenario);
    if (scenario.network.nodes.size() > MAX_NEMS)
    {
        throw Error(Join("EMANE has ids for ",
                         MAX_NEMS,
                         " nodes, and there are ",
                         scenario.network.nodes.size()));
    }
    for (double centre : carriers.centres)
    {
        m_frequencies.push_back(ToWholeHertz(centre, "frequencies"));
    }
    RequireAudibleLinks(scenario);
}

void
EmaneWriter::Write(std::ostream& out,
                   const ScheduleResult& result,
                   const Roster& roster,
                   ExportMessages& messages) const
{
    const auto& [network, radio] = result.scenario;
    const EmaneSlot slot = FitEmaneSlot(result.scenario, roster);
    RequireSmallEvents(network, roster);
    CheckEmaneReceivers(result, roster, messages);
    NoteSettings(radio, slot, roster, m_bandwidth, messages);
    out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
    WriteNemIds(out, network);
    out << "<emane-tdma-schedule>\n"
        << R"(  <structure frames="1" slots=")" << roster.slots << R"(" slotduration=")"
        << slot.duration << R"(" slotoverhead=")" << slot.overhead << R"(" bandwidth=")"
        << m_bandwidth << "\"/>\n"
        << R"(  <multiframe frequency=")" << m_frequencies.front() << "\" class=\"0\">\n"
        << "    <frame index=\"0\">\n";
    for (uint32_t node = 0; node < roster.duties.size(); ++node)
    {
        if (node < roster.reserved)
        {
            // A node does not listen in a slot in which it may send, so none can be shared.
            WriteSlots(out,
                       node,
                       node,
                       node + 1,
                       MakeTx(m_frequencies.front(), radio.GetPowerDbm(), roster.lowestRate, {}));
        }
        else if (roster.duties[node].empty())
        {
            // EMANE sends a schedule only to the nodes that some slot names.
            WriteSlots(out, node, 0, 1, "<rx/>");
        }
        WriteDuties(out, node, roster.duties[node]);
    }
    out << "    </frame>\n  </multiframe>\n</emane-tdma-schedule>\n";
}

void
EmaneWriter::WriteDuties(std::ostream& out,
                         std::size_t node,
                         const std::vector<Roster::Duty>& duties) const
{
    for (const auto& duty : duties)
    {
        const uint64_t frequency = m_frequencies[duty.channel];
        WriteSlots(out,
                   node,
                   duty.first,
                   duty.end,
                   duty.sends ? MakeTx(frequency, duty.powerDbm, duty.rate, duty.neighbour)
                              : Join("<rx frequency=\"", frequency, "\"/>"));
    }
}

void
EmaneWriter::RequireSmallEvents(const Network& network, const Roster& roster) const
{
    constexpr std::size_t FRAMING = 6; // The type, and the heads of the slot and of its tx or rx
    constexpr std::size_t POWER = 9;
    for (std::size_t node = 0; node < roster.duties.size(); ++node)
    {
        std::size_t bytes = 0;
        std::size_t slots = 0;
        for (const auto& duty : roster.duties[node])
        {
            const std::size_t sending = POWER + CountFieldBytes(ToEmaneRate(duty.rate)) +
                                        CountFieldBytes(duty.neighbour + 1);
            bytes += (duty.end - duty.first) *
                     (FRAMING + CountFieldBytes(duty.end - 1) +
                      CountFieldBytes(m_frequencies[duty.channel]) + (duty.sends ? sending : 0));
            slots += duty.end - duty.first;
        }
        if (bytes > MAX_EVENT_BYTES)
        {
            throw Error(Join(Quote(network.nodes[node].name),
                             " sends or receives in ",
                             slots,
                             " slots, and EMANE's event holds about ",
                             slots * MAX_EVENT_BYTES / bytes,
                             " of them; take a longer RadioParameters::slot or smaller demands"));
        }
    }
}

} // namespace ns3::mccr
