// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-result-reader.h"

#include "../../problem/mccr-text.h"
#include "../../problem/mccr-timeline.h"
#include "../text/mccr-input-bytes.h"
#include "../text/mccr-json-text.h"
#include "../text/mccr-number.h"
#include "../text/mccr-text-file.h"

#include "ns3/mccr-error.h"

#include <nlohmann/json.hpp>
#include <set>
#include <unordered_map>

namespace ns3::mccr
{

namespace
{

using Json = nlohmann::json;

using Keys = std::set<std::string>;

constexpr int MAX_DEPTH = 32;
constexpr std::size_t MOST_NOTED_KEYS = 10;

const Keys TRANSMISSION_KEYS{"link", "start_s", "duration_s", "rate_bps", "power_dbm", "channel"};

/// An object of the file, which names itself in errors.
class Entry
{
  public:
    Entry(const Json& json, const char* list, std::size_t index = SIZE_MAX)
        : m_json(json),
          m_list(list),
          m_index(index)
    {
        if (!json.is_object())
        {
            Fail("it must be an object");
        }
    }

    bool Has(const char* key) const
    {
        return m_json.contains(key) && !m_json[key].is_null();
    }

    bool IsNumber(const char* key) const
    {
        return Has(key) && m_json[key].is_number();
    }

    void ListOtherKeys(const Keys& known, Keys& others) const
    {
        for (auto item = m_json.begin(); item != m_json.end(); ++item)
        {
            if (known.count(item.key()) == 0 && others.size() < MOST_NOTED_KEYS)
            {
                others.insert(item.key());
            }
        }
    }

    const Json& Get(const char* key, bool (Json::*isRight)() const noexcept, const char* kind) const
    {
        if (!Has(key) || !(m_json[key].*isRight)())
        {
            Fail(Join(key, " must be ", kind));
        }
        return m_json[key];
    }

    double GetNumber(const char* key) const
    {
        return Get(key, &Json::is_number, "a number");
    }

    double GetNumber(const char* key, double fallback) const
    {
        return Has(key) ? GetNumber(key) : fallback;
    }

    double GetWithin(const char* key, double least, double most) const
    {
        const double number = GetNumber(key);
        if (number < least || number > most)
        {
            Fail(Join(key, " must be within ", least, " and ", most));
        }
        return number;
    }

    uint32_t GetWhole(const char* key, uint32_t least, uint32_t most) const
    {
        const double number = GetNumber(key, least);
        if (number < least || number > most || number != std::floor(number))
        {
            Fail(Join(key, " must be a whole number from ", least, " to ", most));
        }
        return static_cast<uint32_t>(number);
    }

    std::string GetText(const char* key) const
    {
        return Has(key) && m_json[key].is_number_integer()
                   ? m_json[key].dump()
                   : Get(key, &Json::is_string, "a string").get<std::string>();
    }

    /// Calls read for each object of a list.
    template <typename Read>
    void ForEach(const char* key, Read read) const
    {
        const Json& list = Get(key, &Json::is_array, "a list");
        for (std::size_t i = 0; i < list.size(); ++i)
        {
            read(Entry(list[i], key, i));
        }
    }

    [[noreturn]] void Fail(const std::string& cause) const
    {
        throw Error(Join(m_list, m_index == SIZE_MAX ? "" : Join("[", m_index, "]"), ": ", cause));
    }

  private:
    const Json& m_json;
    const char* m_list;
    std::size_t m_index;
};

void
RequireKnownVersion(const Json& version)
{
    if (!version.is_number())
    {
        throw Error("version must be a number, not " + Quote(version.dump()));
    }
    if (version < 1 || version > RESULT_VERSION || version != version.get<int>())
    {
        throw Error(Join("it is an mccr-result of version ",
                         Quote(version.dump()),
                         ", and this release reads versions up to ",
                         RESULT_VERSION));
    }
}

Transmission
ReadTransmission(const Entry& entry)
{
    const double link = entry.GetNumber("link");
    if (link < 0 || link > UINT32_MAX || link != std::floor(link))
    {
        entry.Fail("link must be a link's number, counted from 0");
    }
    return {static_cast<uint32_t>(link),
            entry.GetNumber("start_s"),
            entry.GetNumber("duration_s"),
            entry.GetNumber("rate_bps")};
}

/// What the transmissions have besides times and rates, kept until the version and the radio are
/// known.
class Tunings
{
  public:
    void Add(const Entry& entry, std::size_t transmission)
    {
        entry.ListOtherKeys(TRANSMISSION_KEYS, m_unused);
        if (!entry.Has("power_dbm") && !entry.Has("channel"))
        {
            return;
        }
        Tuning tuning{transmission, NAN, 0};
        if (HasNumber(entry, "power_dbm", transmission))
        {
            tuning.powerDbm = entry.GetNumber("power_dbm");
        }
        if (HasNumber(entry, "channel", transmission))
        {
            tuning.channel = entry.GetWhole("channel", 0, RadioChoices::MAX_CHANNELS - 1);
        }
        m_tunings.push_back(tuning);
    }

    /// @param mayBeOthers whether another tool may have used these keys for a text of its own
    void ApplyTo(Schedule& schedule, const RadioParameters& radio, bool mayBeOthers) const
    {
        if (m_notNumber && !mayBeOthers)
        {
            throw Error(*m_notNumber + " must be a number");
        }
        for (const auto& [index, dbm, channel] : m_tunings)
        {
            Tune(schedule, index, std::isnan(dbm) ? radio.GetPowerDbm() : dbm, channel, radio);
        }
    }

    const Keys& GetUnusedKeys() const
    {
        return m_unused;
    }

  private:
    struct Tuning
    {
        std::size_t transmission;
        double powerDbm; //!< NaN for the highest
        uint32_t channel;
    };

    bool HasNumber(const Entry& entry, const char* key, std::size_t transmission)
    {
        if (entry.Has(key) && !entry.IsNumber(key))
        {
            m_unused.insert(key);
            m_notNumber = m_notNumber.value_or(Join("transmissions[", transmission, "]: ", key));
        }
        return entry.IsNumber(key);
    }

    std::vector<Tuning> m_tunings;
    std::optional<std::string> m_notNumber; //!< The first place of a power or channel that is none
    Keys m_unused;
};

/**
 * Parses the file, but takes the objects of its long lists out as they come. The parser scans a
 * list after each of its objects, so leaving them in would take quadratic time.
 */
Json
Parse(std::istream& in, Schedule& schedule, Tunings& tunings)
{
    std::string section;
    std::map<std::string, Json> lists;
    std::optional<std::string> fault;
    Json document = Json::parse(in, [&](int depth, Json::parse_event_t event, Json& value) {
        if (depth > MAX_DEPTH)
        {
            throw Error(Join("the JSON is nested deeper than ", MAX_DEPTH, " levels"));
        }
        section =
            depth == 1 && event == Json::parse_event_t::key ? value.get<std::string>() : section;
        const bool isItem = depth == 2 && event == Json::parse_event_t::object_end;
        if (isItem && section == "transmissions" && !fault)
        {
            try
            {
                const Entry entry(value, "transmissions", schedule.size());
                tunings.Add(entry, schedule.size());
                schedule.push_back(ReadTransmission(entry));
            }
            catch (const Error& error)
            {
                fault = error.what(); // A newer version, wherever it is stated, explains more.
            }
        }
        else if (isItem && (section == "nodes" || section == "links" || section == "gains" ||
                            section == "flows" || section == "delivery_ratios"))
        {
            lists[section].push_back(std::move(value));
        }
        return !isItem || (section != "transmissions" && lists.count(section) == 0);
    });
    if (!document.is_object() || document["format"] != "mccr-result")
    {
        throw Error(R"(it is not a result: "format" must be "mccr-result")");
    }
    RequireKnownVersion(document["version"]);
    for (const char* key : {"transmissions", "nodes", "links", "gains", "flows"})
    {
        if (!document[key].is_null() && document[key] != Json::array())
        {
            throw Error(Join(key, " must be a list of objects"));
        }
    }
    for (auto& [key, list] : lists)
    {
        document[key] = std::move(list);
    }
    if (fault)
    {
        throw Error(*fault);
    }
    return document;
}

void
ReadChoices(const Entry& entry, RadioParameters& radio)
{
    if (entry.Has("routing"))
    {
        radio.routing = ParseRouting(entry.GetText("routing"));
        radio.batches = entry.GetWhole("batches", 0, MAX_BATCHES);
    }
    if (entry.Has("powerLevelsDbm"))
    {
        const Json& levels = entry.Get("powerLevelsDbm", &Json::is_array, "a list");
        auto isPower = [](const Json& level) {
            return level.is_number() && std::abs(level.get<double>()) <= MAX_POWER_DBM;
        };
        if (levels.size() > RadioChoices::MAX_LEVELS ||
            !std::all_of(levels.begin(), levels.end(), isPower))
        {
            entry.Fail(Join("powerLevelsDbm must be at most ",
                            RadioChoices::MAX_LEVELS,
                            " numbers within ",
                            -MAX_POWER_DBM,
                            " and ",
                            MAX_POWER_DBM));
        }
        radio.SetPowerLevels(levels.get<std::vector<double>>());
    }
    radio.channels = entry.GetWhole("channels", 1, RadioChoices::MAX_CHANNELS);
    radio.slot = entry.GetNumber("slot", 0);
    if (radio.slot != 0 && (radio.slot < MIN_SLOT || radio.slot > MAX_SLOT))
    {
        entry.Fail(Join("slot must be within ", MIN_SLOT, " and ", MAX_SLOT, " seconds"));
    }
}

RadioParameters
ReadRadio(const Entry& entry, int version)
{
    RadioParameters radio;
    for (const auto& [name, member, least, most, help] : RADIO_NUMBERS)
    {
        radio.*member = entry.Has(name) ? entry.GetWithin(name, least, most) : radio.*member;
    }
    for (const auto& [name, member, least, most, help] : RECEIVER_NUMBERS)
    {
        if (version >= 3 && entry.Has(name))
        {
            radio.*member = entry.GetWithin(name, least, most);
        }
    }
    auto isSet = [&](const char* key) {
        return entry.Has(key) && entry.Get(key, &Json::is_boolean, "true or false").get<bool>();
    };
    radio.singleReception = isSet("singleReception");
    radio.oneFrame = version >= 3 && isSet("oneFrame");
    radio.minPdr = version >= 3 && entry.Has("minPdr") ? entry.GetWithin("minPdr", 0, 1) : 0;
    const std::string mac = entry.Has("mac") ? entry.GetText("mac") : "ideal";
    if (mac != "ideal" && mac != "framed")
    {
        entry.Fail("mac must be ideal or framed");
    }
    radio.framed = mac == "framed";
    ReadChoices(entry, radio);
    if (entry.Has("rateTable"))
    {
        entry.ForEach("rateTable", [&](const Entry& row) {
            radio.rateTable.push_back({row.GetNumber("sinr_db"), row.GetNumber("rate_bps")});
        });
    }
    return radio;
}

/// Other tools may add keys, but a mistyped one would change the replay without a word.
void
NoteUnusedKeys(const Json& radio,
               int version,
               const Tunings& tunings,
               const std::string& name,
               std::vector<std::string>& notes)
{
    Keys known{"singleReception",
               "mac",
               "routing",
               "batches",
               "powerLevelsDbm",
               "channels",
               "slot",
               "rateTable"};
    for (const auto& number : RADIO_NUMBERS)
    {
        known.insert(number.name);
    }
    // Before version 3, these names were free for other tools.
    if (version >= 3)
    {
        known.insert({"oneFrame", "minPdr"});
        for (const auto& number : RECEIVER_NUMBERS)
        {
            known.insert(number.name);
        }
    }
    Keys ofRadio;
    Entry(radio, "radio").ListOtherKeys(known, ofRadio);
    for (const auto& [where, keys] :
         {std::pair("the radio", ofRadio), {"transmissions", tunings.GetUnusedKeys()}})
    {
        for (const auto& key : keys)
        {
            notes.push_back(Join(name, ": ", Quote(key), " of ", where, " is not used"));
        }
    }
}

/// The nodes of a file, by name.
class Names
{
  public:
    void Add(const Entry& node)
    {
        if (!m_numbers.emplace(node.GetText("name"), m_numbers.size()).second)
        {
            node.Fail("the name " + Quote(node.GetText("name")) + " is taken");
        }
    }

    uint32_t Find(const Entry& entry, const std::string& name) const
    {
        const auto node = m_numbers.find(name);
        if (node == m_numbers.end())
        {
            entry.Fail("there is no node " + Quote(name));
        }
        return node->second;
    }

    Link ReadLink(const Entry& entry,
                  const char* from,
                  const char* to,
                  const char* value = "demand_bits") const
    {
        return {Find(entry, entry.GetText(from)),
                Find(entry, entry.GetText(to)),
                entry.GetNumber(value)};
    }

  private:
    std::unordered_map<std::string, uint32_t> m_numbers;
};

Network
ReadNetwork(const Entry& top, const std::string& name, bool hasFlows, Names& names)
{
    Network network;
    top.ForEach("nodes", [&](const Entry& node) {
        const bool needsPosition = !top.Has("gains") || node.Has("x");
        const Vector position =
            needsPosition ? Vector(node.GetNumber("x"), node.GetNumber("y"), node.GetNumber("z", 0))
                          : Vector();
        names.Add(node);
        network.nodes.push_back({node.GetText("name"), position});
    });
    top.ForEach(hasFlows ? "flows" : "links", [&](const Entry& link) {
        network.origins.push_back(name);
        network.links.push_back(hasFlows ? names.ReadLink(link, "src", "dst")
                                         : names.ReadLink(link, "tx", "rx"));
    });
    if (top.Has("gains"))
    {
        top.ForEach("gains", [&](const Entry& gain) {
            const auto [sender, receiver, gainDb] = names.ReadLink(gain, "tx", "rx", "gain_db");
            network.gains[{sender, receiver}] = gainDb;
        });
    }
    if (network.links.empty())
    {
        top.Fail(hasFlows ? "it has no flows" : "it has no links");
    }
    return network;
}

/// Before version 3 the key was free for other tools, and no ratio kept a direction from carrying.
void
ReadDeliveryRatios(const Entry& top, const Names& names, int version, Network& network)
try
{
    top.ForEach("delivery_ratios", [&](const Entry& entry) {
        const auto [sender, receiver, ratio] = names.ReadLink(entry, "tx", "rx", "pdr");
        if (entry.GetWithin("pdr", 0, 1) > 0 || version >= 3)
        {
            network.deliveryRatios[{sender, receiver}] = ratio;
        }
    });
}

catch (const Error&)
{
    if (version >= 3 && top.Has("delivery_ratios"))
    {
        throw;
    }
    network.deliveryRatios.clear();
}

RoutePlan
ReadRoutePlan(const Entry& top, const Names& names)
{
    RoutePlan plan;
    top.ForEach("links",
                [&](const Entry& link) { plan.hops.push_back(names.ReadLink(link, "tx", "rx")); });
    uint32_t flow = 0;
    top.ForEach("flows", [&](const Entry& entry) {
        try
        {
            entry.ForEach("routes", [&](const Entry& route) {
                plan.routes.push_back({flow, {}, route.GetNumber("bits")});
                for (const auto& node : route.Get("nodes", &Json::is_array, "a list"))
                {
                    plan.routes.back().nodes.push_back(
                        names.Find(route,
                                   node.is_string() ? node.get<std::string>() : node.dump()));
                }
            });
        }
        catch (const Error& error)
        {
            throw FlowError(flow, Join("is malformed: ", error.what()));
        }
        ++flow;
    });
    const Json none = Json::object();
    for (const auto& [destination, values] :
         (top.Has("potentials") ? top.Get("potentials", &Json::is_object, "an object") : none)
             .items())
    {
        const Entry entry(values, "potentials");
        auto& byNode = plan.potentials[names.Find(entry, destination)];
        for (const auto& [node, potential] : values.items())
        {
            if (!potential.is_number())
            {
                entry.Fail("that of " + Quote(node) + " must be a number");
            }
            byNode[names.Find(entry, node)] = potential;
        }
    }
    return plan;
}

/// Empty unless there is one for each link.
template <typename Number>
std::vector<Number>
ReadPerLink(const Entry& entry, const char* key, std::size_t links)
{
    std::vector<Number> numbers;
    for (const auto& value :
         entry.Has(key) ? entry.Get(key, &Json::is_array, "a list") : Json::array())
    {
        if (std::is_integral_v<Number> ? !value.is_number_unsigned() || value >= links
                                       : !value.is_number())
        {
            entry.Fail(Join(key, " has the entry ", Quote(value.dump())));
        }
        numbers.push_back(value.template get<Number>());
    }
    return numbers.size() == links ? numbers : std::vector<Number>();
}

ClusterBounds
ReadBounds(const Entry& entry, std::size_t links)
{
    ClusterBounds bounds;
    bounds.cluster = ReadPerLink<uint32_t>(entry, "cluster", links);
    bounds.lower = entry.GetNumber("lower_s");
    bounds.approximation = entry.Has("approximation_s")
                               ? std::optional(entry.GetNumber("approximation_s"))
                               : std::nullopt;
    bounds.upper = entry.GetNumber("upper_s");
    bounds.improvedUpper = entry.GetNumber("improved_upper_s");
    const std::map<std::string, Decomposition> kinds{
        {"single-link", Decomposition::SINGLE_LINK},
        {"uniform-demand", Decomposition::UNIFORM_DEMAND},
        {"unknown", Decomposition::UNKNOWN}};
    const auto kind = kinds.find(entry.Has("decomposes") ? entry.GetText("decomposes") : "");
    bounds.decomposes = kind == kinds.end() ? Decomposition::NONE : kind->second;
    return bounds;
}

/// Takes over how the solve ended. Other tools may use these keys, so what does not fit is left
/// out.
void
ReadEnding(const Json& document, Solution& solution)
{
    auto getWork = [&](const char* key) {
        const auto found = document.find(key);
        const bool fits =
            found != document.end() && found->is_number() && *found >= 0 && *found < 1e19;
        return fits ? found->get<uint64_t>() : 0;
    };
    for (auto reason : {StopReason::GAP_MET,
                        StopReason::FINISHED,
                        StopReason::TIME_LIMIT,
                        StopReason::WORK_LIMIT,
                        StopReason::INTERRUPTED,
                        StopReason::SOLVER_FAILURE,
                        StopReason::STALLED})
    {
        // A schedule of another length is no longer the one that the solve ended with.
        if (document.value("stop_reason", Json()) == GetName(reason) &&
            document.value("length_s", Json()) == solution.length)
        {
            solution.stopReason = reason;
            solution.work = getWork("work");
            solution.repeatWorkLimit = getWork("repeat_work_limit");
        }
    }
}

Stages
ReadStages(const Entry& entry)
{
    Stages stages;
    for (const auto& name : STAGE_NAMES)
    {
        if (entry.Has(name.key))
        {
            stages.*name.member = entry.GetNumber(name.key);
            if (stages.*name.member < 0)
            {
                entry.Fail(Join(name.key, " must not be negative"));
            }
        }
    }
    return stages;
}

/// A file with no entry for the gap that was asked for has it in its command.
double
ReadGap(const Entry& top)
{
    const std::string command = top.Has("command") ? top.GetText("command") : "";
    const std::string flag = " --gap=";
    std::optional<double> asked;
    if (const std::size_t at = command.rfind(flag); at != std::string::npos)
    {
        const std::string rest = command.substr(at + flag.size());
        asked = ParseNumber(rest.substr(0, rest.find(' ')));
    }
    const double gap = top.GetNumber("gap", asked.value_or(Options().gap));
    if (gap < 0)
    {
        top.Fail("gap must not be negative");
    }
    return gap;
}

} // namespace

void
Tune(Schedule& schedule,
     std::size_t index,
     double powerDbm,
     uint32_t channel,
     const RadioParameters& radio)
{
    const auto level = FindLevel(radio, powerDbm);
    if (!level)
    {
        throw Error(Join("transmissions[",
                         index,
                         "]: power_dbm is ",
                         FormatExactly(powerDbm),
                         ", which is not among the radio's powerLevelsDbm"));
    }
    if (channel >= radio.channels)
    {
        throw Error(Join("transmissions[",
                         index,
                         "]: channel is ",
                         channel,
                         ", but the radio's channels end at ",
                         radio.channels - 1));
    }
    schedule[index].level = *level;
    schedule[index].channel = static_cast<uint16_t>(channel);
}

ScheduleResult
ReadResult(const std::string& path)
{
    InputBytes bytes(path, MAX_RESULT_BYTES);
    // What an editor can have re-saved in another encoding is small enough to decode whole.
    if (bytes.EndsWithin(MAX_FILE_BYTES / 8))
    {
        std::istringstream text(Decode(bytes.GetName(), bytes.TakeRest()).text);
        return ParseResult(text, bytes.GetName());
    }
    std::istream file(&bytes);
    return ParseResult(file, bytes.GetName());
}

ScheduleResult
ParseResult(std::istream& in, const std::string& name)
try
{
    ScheduleResult saved;
    Solution& solution = saved.solution;
    Tunings tunings;
    const Json document = Parse(in, solution.schedule, tunings);
    const Entry top(document, "the result");
    top.Get("transmissions", &Json::is_array, "a list");
    NetworkScenario& scenario = saved.scenario;
    // Version 1 has no routes, levels, channels or slot, but an edit may have added them.
    const Json radio = top.Has("radio") ? document["radio"] : Json::object();
    const int version = document["version"];
    scenario.radio = ReadRadio(Entry(radio, "radio"), version);
    const bool isVersion1 = version == 1;
    tunings.ApplyTo(solution.schedule, scenario.radio, isVersion1);
    const bool listsRoutes =
        top.Has("flows") &&
        (!isVersion1 || (!document["flows"].empty() && document["flows"][0].contains("routes")));
    if (listsRoutes && scenario.radio.routing == Routing::DIRECT)
    {
        // Another tool need not name its routing.
        scenario.radio.routing = top.Has("potentials") ? Routing::OPTIMAL : Routing::SHORTEST;
    }
    Names names;
    const bool hasFlows = scenario.radio.routing != Routing::DIRECT;
    scenario.network = ReadNetwork(top, name, hasFlows, names);
    ReadDeliveryRatios(top, names, version, scenario.network);
    NoteUnusedKeys(radio, version, tunings, name, scenario.network.notes);
    if (hasFlows)
    {
        solution.routing = ReadRoutePlan(top, names);
    }
    const std::size_t links = GetScheduledLinks(saved).size();
    if (const auto fault = FindMalformed(solution.schedule, links))
    {
        throw Error(*fault);
    }
    saved.fingerprint = top.Has("fingerprint") ? top.GetText("fingerprint") : "";
    saved.method = top.Has("method") ? top.GetText("method") : "unknown";
    // How the solve ended is history. Whether the schedule is optimal is worked out anew.
    const bool wasCutShort = top.Has("status") && top.GetText("status") == "time-limit";
    solution.status = wasCutShort ? Status::TIME_LIMIT : Status::FEASIBLE;
    solution.allowedGap = ReadGap(top);
    solution.length = GetLength(solution.schedule);
    solution.lowerBound = top.GetNumber("lower_bound_s", 0);
    solution.solveTime = top.GetNumber("solve_s", 0);
    ReadEnding(document, solution);
    solution.prices = ReadPerLink<double>(top, "prices", links);
    if (top.Has("mccr") && saved.fingerprint == GetFingerprint(saved))
    {
        solution.mccr = ReadBounds(Entry(document["mccr"], "mccr"), links);
    }
    if (top.Has("stages") && saved.fingerprint == GetFingerprint(saved))
    {
        solution.stages = ReadStages(Entry(document["stages"], "stages"));
    }
    return saved;
}

catch (const InputError&)
{
    throw;
}

catch (const Json::exception& error)
{
    throw Error(Join(name, ": ", Explain(error)));
}

catch (const Error& error)
{
    throw Error(Join(name, ": ", error.what()));
}

} // namespace ns3::mccr
