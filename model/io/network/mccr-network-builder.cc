// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-network-builder.h"

#include "../../problem/mccr-text.h"
#include "../table/mccr-json-table.h"
#include "../text/mccr-npy.h"
#include "../text/mccr-number.h"
#include "../text/mccr-xml.h"
#include "mccr-bare-positions.h"
#include "mccr-emane-events.h"
#include "mccr-formats.h"
#include "mccr-gain-matrix.h"
#include "mccr-gain-table.h"
#include "mccr-link-gains.h"
#include "mccr-map-links.h"
#include "mccr-ns2-trace.h"
#include "mccr-projection.h"
#include "mccr-simulator-nodes.h"
#include "mccr-site-doubts.h"

#include "ns3/mccr-error.h"

#include <boost/algorithm/string/split.hpp>

namespace ns3::mccr
{

namespace
{

std::optional<double>
ReadDemand(Table& table)
{
    if (!table.IsFilled("demand_bits"))
    {
        return std::nullopt;
    }
    const double demand = table.GetNumber("demand_bits");
    if (demand < 0)
    {
        table.Fail(Join("the demand is ", demand, " bits; it must not be negative"));
    }
    return demand;
}

std::optional<Vector>
ParsePosition(const std::string& text)
{
    std::vector<std::string> parts;
    boost::split(parts, text, [](char c) { return c == ','; });

    std::vector<double> numbers;
    for (const auto& part : parts)
    {
        if (const auto number = ParseNumber(Trim(part)))
        {
            numbers.push_back(*number);
        }
    }
    if (numbers.size() != parts.size() || numbers.size() < 2 || numbers.size() > 3)
    {
        return std::nullopt;
    }
    return Vector(numbers[0], numbers[1], numbers.size() == 3 ? numbers[2] : NAN);
}

} // namespace

NetworkBuilder::NetworkBuilder(NetworkFiles options)
    : m_options(std::move(options))
{
    if (!(m_options.demandBits >= 0) || !std::isfinite(m_options.demandBits))
    {
        throw Error(Join("the default demand is ",
                         m_options.demandBits,
                         " bits; it must be 0 or a positive number"));
    }
}

void
NetworkBuilder::AddPositions(TextFile file)
{
    if (const auto nodes = ReadSimulatorNodes(file, m_network.notes))
    {
        m_coordinates.SetMetres();
        for (const auto& [site, place] : *nodes)
        {
            Place(site.name, site.position, place);
        }
        return;
    }
    if (const auto map = ReadMap(file, m_layers, false, m_network.notes))
    {
        return AddMapNodes(map->nodes);
    }
    if (IsNs2Trace(file))
    {
        m_coordinates.SetMetres();
        auto [sites, absent] =
            ReadNs2Trace(file, m_options.traceTime, m_options.onlyActiveNodes, m_network.notes);
        m_absent = std::move(absent);
        for (const auto& site : sites)
        {
            Place(site.name, site.position, file.name);
        }
        return;
    }
    if (m_options.traceTime != 0 || m_options.onlyActiveNodes)
    {
        AddNote(file.name + ": it is no ns-2 trace, so NetworkFiles::traceTime and "
                            "NetworkFiles::onlyActiveNodes do nothing");
    }
    Table table(std::move(file), GetPositionSchema(), m_network.notes, [this](Table& bare) {
        return ChoosePositionColumns(bare,
                                     m_options.sink,
                                     !(m_options.links + m_options.gains).empty());
    });
    while (table.Next())
    {
        const std::string name =
            table.Has("name") ? table.GetText("name") : std::to_string(m_sources.size() + 1);
        if (IsSummaryLabel(name))
        {
            table.Fail(Quote(name) +
                       " looks like a spreadsheet's summary; remove the row, or rename the node");
        }
        const std::size_t known = m_sources.size();
        const uint32_t node = Place(name, *m_coordinates.ReadPosition(table, ""), table.GetPlace());
        if (node < known)
        {
            table.Fail(
                Join("node ", Quote(name), " is listed already, at ", m_sources[node].place));
        }
        m_sources[node].demand = ReadDemand(table);
    }
}

void
NetworkBuilder::AddMapNodes(const std::vector<MapNode>& nodes)
{
    m_coordinates.SetDegrees();
    for (const auto& [name, place, position, demand] : nodes)
    {
        RequireOnEarth(position, place);
        const uint32_t node = Place(name, position, place);
        m_sources[node].demand = demand;
    }
}

void
NetworkBuilder::AddMapLinks(const Map& map, const std::string& file)
{
    if (m_network.nodes.empty())
    {
        AddMapNodes(map.nodes);
    }
    const bool makesNodes = m_network.nodes.empty();
    LineEnds ends(
        m_network.nodes,
        m_coordinates.AreDegrees(),
        [this](auto& name, auto& position, auto& place) { return Place(name, position, place); });
    for (const auto& line : map.lines)
    {
        const auto nodes = ends.FindNodes(line);
        for (std::size_t i = 1; i < nodes.size(); ++i)
        {
            AddLink(nodes[i - 1], nodes[i], line.demand, line.place);
        }
    }
    AddNote(Join(file,
                 ": its ",
                 map.lines.size(),
                 " lines give ",
                 m_network.links.size(),
                 " links, each one way only",
                 makesNodes ? "; it has no points, so the lines' ends are the nodes" : ""));
}

void
NetworkBuilder::AddGains(TextFile file)
{
    if (!m_samples)
    {
        m_samples.emplace(
            [this](auto& name, auto& locate) { return GetMeasuredNode(name, locate); });
        m_choice.emplace(m_options, *m_samples);
    }
    if (LooksLikeJson(file) || LooksLikeXml(file) ||
        !(ReadEmaneEvents(file, m_options, *m_samples, m_network.notes) ||
          ReadGainMatrix(file, m_options, *m_samples, m_network.notes)))
    {
        ReadGainTable(std::move(file), m_options, *m_choice, m_network.notes);
    }
}

uint32_t
NetworkBuilder::GetMeasuredNode(const std::string& name, const Locate& locate)
{
    const auto known = m_byName.find(name);
    if (known == m_byName.end() && !m_options.positions.empty())
    {
        RefuseName(locate(), name, m_options.positions);
    }
    return known != m_byName.end() ? known->second : Place(name, {}, locate());
}

void
NetworkBuilder::SettleGains()
{
    if (m_samples)
    {
        m_choice->Finish(m_network.notes);
        m_choice.reset();
        m_network.gains = m_samples->Finish(m_options.gains, m_network.notes);
        m_network.deliveryRatios = m_samples->FinishRatios(m_network.gains);
        m_samples.reset();
    }
}

void
NetworkBuilder::AddLinks(TextFile file)
{
    SettleGains();
    m_hasLinks = true;
    if (const auto map = ReadMap(file, m_layers, true, m_network.notes))
    {
        return AddMapLinks(*map, file.name);
    }
    Table table(std::move(file), GetLinkSchema(), m_network.notes);
    while (table.Next())
    {
        if (table.GetText("tx") == table.GetText("rx"))
        {
            table.Fail(Join("the link goes from node ", Quote(table.GetText("tx")), " to itself"));
        }
        const uint32_t sender = GetLinkEnd(table, "tx");
        const uint32_t receiver = GetLinkEnd(table, "rx");
        AddLink(sender, receiver, ReadDemand(table), table.GetPlace());
    }
}

void
NetworkBuilder::AddLinkGains(const std::string& name, std::string bytes)
{
    const SquareMatrix matrix =
        IsNpy(bytes) ? ParseSquareNpy(name, bytes)
                     : ParseSquareMatrix(Decode(name, std::move(bytes), m_options.encoding));
    for (std::size_t i = 0; i < matrix.size && !m_hasLinks; ++i)
    {
        const Locate locate = [&] { return matrix.Locate(i, i); };
        const uint32_t sender = GetMeasuredNode(Join("t", i), locate);
        AddLink(sender, GetMeasuredNode(Join("r", i), locate), std::nullopt, locate());
    }
    m_hasLinks = true;
    m_network.gains = ReadLinkGains(matrix, m_options, m_network);
}

void
NetworkBuilder::AddLink(uint32_t sender,
                        uint32_t receiver,
                        std::optional<double> demand,
                        const std::string& place)
{
    if (m_network.links.size() == Problem::MAX_ONE_RECEIVER_LINKS)
    {
        throw Error(Join(place,
                         ": there are more links than the limit of ",
                         Problem::MAX_ONE_RECEIVER_LINKS));
    }
    const double ofSender = m_sources[sender].demand.value_or(m_options.demandBits);
    m_network.links.push_back({sender, receiver, demand.value_or(ofSender)});
    m_network.origins.push_back(place);
}

void
NetworkBuilder::AddNote(const std::string& note)
{
    m_network.notes.insert(m_network.notes.end(), note.empty() ? 0 : 1, note);
}

Network
NetworkBuilder::Finish()
{
    SettleGains();
    if (m_hasLinks && !m_options.sink.empty())
    {
        throw Error("a sink makes no sense beside links, which have their own receivers");
    }
    m_layers.RequireFound();
    const std::size_t listed = m_network.nodes.size();
    NoteTwinNames(m_network.nodes, GetFileOfNodes(), m_network.notes);
    const uint32_t sink = m_hasLinks ? 0 : GetSink();
    m_coordinates.DoubtMetres(listed, GetFileOfNodes());
    m_coordinates.SettlePositions(listed, GetFileOfNodes());
    for (uint32_t node = 0; node < listed && !m_hasLinks; ++node)
    {
        if (node != sink)
        {
            AddLink(node, sink, std::nullopt, m_sources[node].place);
        }
    }
    if (m_network.links.empty())
    {
        throw Error(m_options.positions + ": there is no node besides the sink");
    }
    return std::move(m_network);
}

const std::string&
NetworkBuilder::GetFileOfNodes() const
{
    if (!m_options.positions.empty())
    {
        return m_options.positions;
    }
    return m_options.gains.empty() ? m_options.links : m_options.gains;
}

std::string
NetworkBuilder::ExplainAbsence(const std::string& name) const
{
    return m_absent.count(name) != 0 ? Join("; it is not active at ", m_options.traceTime, " s")
                                     : SuggestTwin(m_network.nodes, name);
}

void
NetworkBuilder::RefuseName(const std::string& place,
                           const std::string& name,
                           const std::string& file) const
{
    throw Error(Join(place, ": node ", Quote(name), " is not in ", file, ExplainAbsence(name)));
}

uint32_t
NetworkBuilder::Place(const std::string& name, const Vector& position, const std::string& place)
{
    const auto [entry, isNew] = m_byName.emplace(name, m_sources.size());
    if (isNew)
    {
        if (m_sources.size() > 2 * Problem::MAX_ONE_RECEIVER_LINKS)
        {
            throw Error(Join(place,
                             ": there are more nodes than the limit of ",
                             2 * Problem::MAX_ONE_RECEIVER_LINKS));
        }
        m_network.nodes.push_back({name, position});
        m_sources.push_back({place, std::nullopt});
    }
    Vector& earlier = m_network.nodes[entry->second].position;
    earlier.z = std::isnan(earlier.z) ? position.z : earlier.z;
    if (earlier.x != position.x || earlier.y != position.y || std::abs(earlier.z - position.z) > 0)
    {
        throw Error(Join(place,
                         ": node ",
                         Quote(name),
                         " is at ",
                         position,
                         " here, but at ",
                         earlier,
                         " in ",
                         m_sources[entry->second].place));
    }
    return entry->second;
}

uint32_t
NetworkBuilder::GetLinkEnd(Table& table, const std::string& key)
{
    const std::string& name = table.GetText(key);
    const auto position = m_coordinates.ReadPosition(table, key + "_");
    const bool onlyGains = !m_network.gains.empty() && m_options.positions.empty();
    if (position && !onlyGains)
    {
        return Place(name, *position, table.GetPlace());
    }
    if (!m_options.linkGains.empty())
    {
        return GetMeasuredNode(name, [&] { return table.GetPlace(); });
    }
    const auto known = m_byName.find(name);
    if (known == m_byName.end())
    {
        const std::string& other = onlyGains ? m_options.gains : m_options.positions;
        if (other.empty())
        {
            table.Fail(
                "node " + Quote(name) +
                " has no position; add columns such as tx_x, or a file of positions or gains");
        }
        if (!table.HasHeader() && m_network.links.empty() &&
            m_byName.count(table.GetCell("rx")) == 0 && key == "tx")
        {
            table.Fail(Join("neither ",
                            Quote(name),
                            " nor ",
                            Quote(table.GetCell("rx")),
                            " is a node of ",
                            other,
                            "; if this line is a header, name the columns tx and rx"));
        }
        RefuseName(table.GetPlace(), name, other);
    }
    // Beside gains, positions serve only the map and the delay.
    m_network.nodes[known->second].position =
        position.value_or(m_network.nodes[known->second].position);
    return known->second;
}

uint32_t
NetworkBuilder::GetSink()
{
    const std::string& sink = m_options.sink;
    if (const auto named = m_byName.find(sink); named != m_byName.end())
    {
        return named->second;
    }
    if (!m_network.gains.empty() && sink.empty())
    {
        return FindBestListener();
    }
    const auto position = sink.empty() ? Vector() : ParsePosition(sink);
    if (!position || !m_network.gains.empty() ||
        (m_coordinates.AreDegrees() && !IsOnEarth(*position)))
    {
        const char* form = m_coordinates.AreDegrees() ? ", nor LAT,LON[,Z]" : ", nor X,Y[,Z]";
        throw Error(Join("the sink ",
                         Quote(sink),
                         " is not a node of ",
                         m_network.gains.empty() ? m_options.positions + form : m_options.gains,
                         ExplainAbsence(sink)));
    }
    std::string name = "sink";
    while (m_byName.count(name) != 0)
    {
        m_network.notes.push_back(
            Join("node ",
                 Quote(name),
                 " sends like any other; to receive there, name it as the sink"));
        name += "'";
    }
    return Place(name, *position, "the sink");
}

uint32_t
NetworkBuilder::FindBestListener()
{
    std::vector<std::pair<std::size_t, double>> heard(m_sources.size());
    for (const auto& [pair, gainDb] : m_network.gains)
    {
        ++heard[pair.second].first;
        heard[pair.second].second += gainDb;
    }
    const auto best =
        static_cast<uint32_t>(std::max_element(heard.begin(), heard.end()) - heard.begin());
    m_network.notes.push_back(Join("the sink is node ",
                                   Quote(m_network.nodes[best].name),
                                   ", which hears the others best"));
    return best;
}

} // namespace ns3::mccr
