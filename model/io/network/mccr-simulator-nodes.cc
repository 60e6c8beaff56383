// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-simulator-nodes.h"

#include "../../problem/mccr-text.h"
#include "../table/mccr-json-table.h"
#include "../table/mccr-records.h"
#include "../text/mccr-json-text.h"
#include "../text/mccr-number.h"
#include "../text/mccr-tally.h"
#include "../text/mccr-xml.h"

#include "ns3/mccr-error.h"

#include <boost/algorithm/string/predicate.hpp>
#include <cmath>
#include <nlohmann/json.hpp>
#include <set>

namespace ns3::mccr
{

namespace
{

using SimulatorNodes = std::vector<SimulatorNode>;

double
ParseSetting(const std::string& text, const char* key, const std::string& place)
{
    const auto number = ParseNumber(Trim(text));
    if (!number)
    {
        throw Error(Join(place, ": ", key, " must be a number, not ", Quote(text)));
    }
    return *number;
}

/// Older releases of Cooja write elements, and newer ones the attributes of <pos>.
Vector
ReadMotePosition(const XmlElement& setting, const std::string& place)
{
    const auto pos = setting.FindAll("pos");
    auto get = [&](const char* axis) {
        return pos.empty() ? setting.GetChildText(axis) : pos.front()->GetAttribute(axis);
    };
    return {ParseSetting(get("x"), "x", place),
            ParseSetting(get("y"), "y", place),
            get("z").empty() ? 0 : ParseSetting(get("z"), "z", place)};
}

SimulatorNode
ReadMote(const XmlElement& mote, std::size_t number, const std::string& file)
{
    SimulatorNode node{{std::to_string(number), {}}, Join(file, ':', mote.line)};
    bool isPlaced = false;
    for (const XmlElement* setting : mote.FindAll("interface_config"))
    {
        const std::string_view kind = Trim(setting->text);
        if (boost::ends_with(kind, ".Position"))
        {
            node.site.position = ReadMotePosition(*setting, Join(file, ':', setting->line));
            isPlaced = true;
        }
        else if (const std::string id(Trim(setting->GetChildText("id")));
                 boost::ends_with(kind, "ID") && !id.empty())
        {
            node.site.name = id;
        }
    }
    if (!isPlaced)
    {
        throw Error(node.place + ": the mote has no position");
    }
    return node;
}

SimulatorNodes
ReadCooja(const XmlElement& root, const std::string& file)
{
    SimulatorNodes nodes;
    std::set<std::string> ids;
    // Outside the simulation, the plugins have elements named mote too.
    for (const XmlElement* simulation : root.FindAll("simulation"))
    {
        for (const XmlElement* mote : simulation->FindAll("mote"))
        {
            nodes.push_back(ReadMote(*mote, nodes.size() + 1, file));
            if (!ids.insert(nodes.back().site.name).second)
            {
                throw Error(Join(nodes.back().place,
                                 ": an earlier mote has the id ",
                                 Quote(nodes.back().site.name)));
            }
        }
    }
    if (nodes.empty())
    {
        throw Error(file + ": this Cooja simulation has no motes");
    }
    return nodes;
}

/// Reads a configuration of TSCH-Sim.
class TschSimReader
{
  public:
    using Json = nlohmann::json;

    TschSimReader(const Json& top, const std::string& file)
    {
        ForEach(top, "NODE_TYPES", file, [&](auto& type, auto& place) { AddType(type, place); });
        m_hasTypes = !m_positions.empty();
        auto position = [&](auto& entry, auto& place) { AddPosition(entry, place); };
        // As in TSCH-Sim, a later position replaces an earlier one, and the global list is last.
        ForEach(top, "NODE_TYPES", file, [&](auto& type, auto& place) {
            ForEach(type, "POSITIONS", place, position);
        });
        ForEach(top, "POSITIONS", file, position);
    }

    SimulatorNodes Finish(const std::string& file, std::vector<std::string>& notes) const
    {
        SimulatorNodes nodes;
        std::size_t unplaced = 0;
        for (const auto& [id, position] : m_positions)
        {
            nodes.push_back({{std::to_string(id), position.value_or(Vector())}, file});
            unplaced += position ? 0 : 1;
        }
        if (unplaced == nodes.size())
        {
            throw Error(file + ": this configuration of TSCH-Sim has no POSITIONS for its nodes; "
                               "a layout that TSCH-Sim generates is not in the file");
        }
        NoteCount(notes, file, unplaced, "nodes have no position, and are at 0,0 as in TSCH-Sim");
        NoteCount(notes, file, m_strays, "positions are not used, as no node type has their ID");
        return nodes;
    }

  private:
    template <typename Read>
    static void ForEach(const Json& object, const char* key, const std::string& place, Read read)
    {
        const auto list = object.find(key);
        if (list == object.end() || list->is_null())
        {
            return;
        }
        if (!list->is_array() ||
            !std::all_of(list->begin(), list->end(), [](auto& item) { return item.is_object(); }))
        {
            throw Error(Join(place, ": ", key, " must be a list of objects"));
        }
        for (std::size_t i = 0; i < list->size(); ++i)
        {
            const std::string entry = Join(place, ": ", key, '[', i, ']');
            read((*list)[i], entry);
        }
    }

    static double GetNumber(const Json& object, const char* key, const std::string& place)
    {
        const Json value = object.value(key, Json(""));
        return ParseSetting(value.is_string() ? value.get<std::string>() : value.dump(),
                            key,
                            place);
    }

    static uint64_t GetWhole(const Json& object, const char* key, const std::string& place)
    {
        const double number = GetNumber(object, key, place);
        if (number < 0 || number > UINT32_MAX || number != std::floor(number))
        {
            throw Error(Join(place, ": ", key, " must be a whole number from 0 to ", UINT32_MAX));
        }
        return static_cast<uint64_t>(number);
    }

    void AddType(const Json& type, const std::string& place)
    {
        const uint64_t count = GetWhole(type, "COUNT", place);
        const uint64_t first =
            type.contains("START_ID") ? GetWhole(type, "START_ID", place) : m_lastId + 1;
        if (m_positions.size() + count > UINT16_MAX)
        {
            throw Error(Join(place, ": there are more nodes than the limit of ", UINT16_MAX));
        }
        for (uint64_t id = first; id < first + count; ++id)
        {
            if (!m_positions.try_emplace(id).second)
            {
                throw Error(Join(place, ": an earlier node type has the ID ", id));
            }
            m_lastId = id;
        }
    }

    void AddPosition(const Json& entry, const std::string& place)
    {
        const uint64_t id = GetWhole(entry, "ID", place);
        if (m_hasTypes && m_positions.count(id) == 0)
        {
            ++m_strays;
            return;
        }
        if (!entry.contains("X") && !entry.contains("Y"))
        {
            throw Error(place + ": it has neither X nor Y, which are in capitals");
        }
        Vector at = m_positions[id].value_or(Vector());
        at.x = entry.contains("X") ? GetNumber(entry, "X", place) : at.x;
        at.y = entry.contains("Y") ? GetNumber(entry, "Y", place) : at.y;
        m_positions[id] = at;
    }

    std::map<uint64_t, std::optional<Vector>> m_positions; //!< By id
    uint64_t m_lastId{0};
    bool m_hasTypes{false};
    std::size_t m_strays{0};
};

} // namespace

std::optional<std::vector<SimulatorNode>>
ReadSimulatorNodes(const TextFile& file, std::vector<std::string>& notes)
{
    // The words spare other files a second parsing.
    auto mentions = [&](const char* word) { return file.text.find(word) != std::string::npos; };
    if (boost::starts_with(Trim(file.text), "<") && mentions("<simconf"))
    {
        if (const XmlElement root = ParseXml(file); root.name == "simconf")
        {
            return ReadCooja(root, file.name);
        }
    }
    if (LooksLikeJson(file) && (mentions("\"NODE_TYPES\"") || mentions("\"POSITION")))
    {
        const auto top = ParseJson(file);
        for (const char* key :
             {"NODE_TYPES", "CONNECTIONS", "POSITIONING_LAYOUT", "POSITIONING_NUM_NODES"})
        {
            if (top.contains(key))
            {
                return TschSimReader(top, file.name).Finish(file.name, notes);
            }
        }
    }
    return std::nullopt;
}

} // namespace ns3::mccr
