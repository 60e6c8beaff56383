// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-scenario-flags.h"

#include "mccr-layouts.h"
#include "mccr-messages.h"
#include "model/io/text/mccr-file-list.h"
#include "model/problem/mccr-text.h"

#include "ns3/mccr-error.h"
#include "ns3/mccr-standard-rates.h"

#include <filesystem>
#include <iostream>

namespace ns3::mccr
{

ScenarioFlags::ScenarioFlags(Flags& flags)
    : m_flags(flags)
{
    flags.BeginGroup("Network (files may be gzip, and - is standard input)");
    flags.Add("links",
              "Table with the columns tx,rx,tx_x,tx_y,rx_x,rx_y,demand_bits, or a map with lines",
              m_files.links);
    flags.Add("positions",
              "Nodes that send to the sink: a table, JSON, GeoJSON, KML, GPX, or a file of ns-2, "
              "Cooja or TSCH-Sim",
              m_files.positions);
    flags.Add("gains",
              "Gains, losses or RSSI as a table, a matrix, or a K7, TOSSIM or EMANE file; A,B or a "
              "folder for several",
              m_files.gains);
    flags.Add("linkGains",
              "A square matrix with a row and a column for each link, as text or .npy",
              m_files.linkGains);
    flags.Add("linkGainRows",
              "Whether a row of that matrix is a receiver or a sender",
              m_files.linkGainRows,
              {"rx", "tx"});
    flags.Add("linkGainUnit",
              "Of that matrix, where its values do not show it",
              m_files.linkGainUnit,
              {"db", "loss-db", "linear"});
    flags.Add("sink",
              "The receiver: X,Y[,Z] or a node's name; by default the centroid, or with "
              "--gains the node that hears the most others",
              m_files.sink);
    flags.Add("demandBits",
              "Demand of each link for which the input gives none",
              m_files.demandBits,
              0,
              1e30);
    flags.Add("traceTime", "The moment of an ns-2 trace, in seconds", m_files.traceTime, 0, 1e8);
    flags.Add("traceNodes",
              "Of an ns-2 trace, all nodes or those that are there at that moment",
              m_traceNodes,
              {"all", "active"});
    flags.Add("mapLayers",
              "A,B,...: the folders of KML or layers of GeoJSON to take; unset, all",
              m_files.mapLayers);
    flags.Add("gainChannel",
              "The one channel of the gains to take; unset, all are averaged",
              m_files.gainChannel);
    flags.Add("gainTime", "The moment of the gains: seconds, or a date and time", m_files.gainTime);
    flags.Add("rssiPowerDbm",
              "Transmit power at which RSSI was measured",
              m_files.rssiPowerDbm,
              -300,
              300);
    flags.Add("encoding",
              "Of files that are not in Unicode, such as CP1251 or SHIFT_JIS",
              m_files.encoding);
    flags.Add("random",
              "Draw this many senders in the paper's layout, from --RngRun",
              m_random,
              1,
              Problem::MAX_ONE_RECEIVER_LINKS);
    flags.BeginGroup("Radio");
    for (const auto& number : RADIO_NUMBERS)
    {
        flags.Add(number.name, number.help, m_radio.*number.member, number.least, number.most);
    }
    flags.Add("powerLevelsDbm",
              "A,B,...: each transmission takes one of these, in place of --txPowerDbm",
              m_radio.powerLevelsDbm,
              -MAX_POWER_DBM,
              MAX_POWER_DBM);
    flags.Add("channels",
              "Channels that do not interfere; a node is on one at a time",
              m_radio.channels,
              1,
              RadioChoices::MAX_CHANNELS);
    flags.Add("rateTable",
              "Table with the columns sinr_db,rate_bps, or a standard such as 802.11a, 802.11ax-20 "
              "or 802.15.4, instead of Shannon's rate",
              m_rateTable);
    flags.Add("frameErrorRate",
              "The fraction of frames lost at each threshold of a standard's rates",
              m_frameErrorRate,
              1e-9,
              0.5);
    flags.Add("singleReception", "A receiver decodes one link at a time", m_radio.singleReception);
    flags.BeginGroup(SOLVER_GROUP);
    flags.Add("routing",
              "How rows get to their receivers; unless direct, any node may relay",
              m_routing,
              {"direct", "shortest", "optimal"});
    flags.Add("method",
              "auto, exact, mccr, full-lp, paper-dual, paper-cg, tdma, all-at-once or greedy",
              m_method);
    flags.Add("clusters",
              "K; unset, it grows until the gap is met",
              m_options.clusters,
              1,
              UINT32_MAX);
    m_options.threads = 0;
    flags.Add("threads",
              "Threads for solving; unset, one on each core",
              m_options.threads,
              1,
              1024);
    flags.Add("clustering", "How to cluster", m_clustering, {"optimal", "lloyd"});
    flags.Add("gap",
              "Stop once a value is within this fraction of its proven bound",
              m_options.gap,
              0,
              1e6);
    flags.Add("workLimit",
              "Stop after this much work instead of at a time, for a result that repeats",
              m_workLimit,
              1,
              1e18);
}

void
ScenarioFlags::AddSlotframe()
{
    m_flags.BeginGroup("Radio");
    m_flags.Add("slot",
                "Seconds; every transmission starts and lasts a whole number of slots",
                m_radio.slot,
                MIN_SLOT,
                MAX_SLOT);
    m_flags.Add("oneFrame",
                "With --slot and --routing: every bit arrives within one frame",
                m_radio.oneFrame);
    for (const auto& [name, member, least, most, help] : RECEIVER_NUMBERS)
    {
        m_flags.Add(name, help, m_radio.*member, least, most);
    }
    m_flags.Add("minPdr",
                "A direction whose measured delivery ratio is 0, or under this, only interferes",
                m_radio.minPdr,
                0,
                1);
}

NetworkScenario
ScenarioFlags::Load() const
{
    m_flags.Exclude("random", {"links", "positions", "gains", "linkGains", "sink"});
    m_flags.NoteIdle("gains", {"referenceLossDb"});
    m_flags.NoteIdle("linkGains", {"referenceLossDb"});
    NetworkScenario scenario;
    Override(scenario.radio);
    scenario.radio.routing = ParseRouting(m_routing);
    if (scenario.radio.routing != Routing::DIRECT && !m_files.linkGains.empty())
    {
        throw Error(
            "--routing needs the gains between all nodes, which --linkGains lacks; give --gains");
    }
    if (m_random > 0)
    {
        scenario.network = DrawPaperLayout(m_random, m_files.demandBits, m_files.demandBits);
    }
    else if (!(m_files.links + m_files.positions + m_files.gains + m_files.linkGains +
               m_files.linkGainRows + m_files.linkGainUnit)
                  .empty())
    {
        NetworkFiles files = m_files;
        files.onlyActiveNodes = m_traceNodes == "active";
        scenario.network = ReadNetwork(files);
    }
    else if (m_flags.WasGiven("sink"))
    {
        throw Error("--sink needs --positions or --gains");
    }
    else
    {
        scenario.network = MakeBuiltInNetwork(m_files.demandBits);
    }
    PrintMessages("note", scenario.network.notes);
    return scenario;
}

void
ScenarioFlags::Override(RadioParameters& radio) const
{
    for (const auto& number : RADIO_NUMBERS)
    {
        radio.*number.member = (m_flags.WasGiven(number.name) ? m_radio : radio).*number.member;
    }
    for (const auto& number : RECEIVER_NUMBERS)
    {
        radio.*number.member = (m_flags.WasGiven(number.name) ? m_radio : radio).*number.member;
    }
    radio.singleReception = (m_flags.WasGiven("singleReception") ? m_radio : radio).singleReception;
    radio.singleReception |= HasReceiverRules(radio);
    radio.minPdr = (m_flags.WasGiven("minPdr") ? m_radio : radio).minPdr;
    radio.channels = (m_flags.WasGiven("channels") ? m_radio : radio).channels;
    radio.slot = (m_flags.WasGiven("slot") ? m_radio : radio).slot;
    radio.oneFrame = (m_flags.WasGiven("oneFrame") ? m_radio : radio).oneFrame;
    if (m_flags.WasGiven("powerLevelsDbm") || m_flags.WasGiven("txPowerDbm"))
    {
        radio.SetPowerLevels(m_radio.powerLevelsDbm);
    }
    if (radio.powerLevelsDbm.size() > RadioChoices::MAX_LEVELS)
    {
        throw Error(Join("--powerLevelsDbm takes at most ", RadioChoices::MAX_LEVELS, " levels"));
    }
    if (m_flags.WasGiven("powerLevelsDbm") && m_flags.WasGiven("txPowerDbm"))
    {
        std::cerr << "note: --powerLevelsDbm takes the place of --txPowerDbm\n";
    }
    if (!m_rateTable.empty() || m_flags.WasGiven("frameErrorRate"))
    {
        radio.rateTable = LoadRateTable(radio);
    }
}

std::vector<RateStep>
ScenarioFlags::LoadRateTable(const RadioParameters& radio) const
{
    std::error_code ignored;
    if (m_rateTable.rfind("802.", 0) == 0 && !std::filesystem::exists(m_rateTable, ignored))
    {
        auto steps = GetStandardRates(m_rateTable, m_frameErrorRate);
        if (!m_flags.WasGiven("noiseDbm") || !radio.singleReception)
        {
            std::cerr << "note: " << m_rateTable
                      << " sets only the rates; a real receiver also needs its --noiseDbm and "
                         "--singleReception=true\n";
        }
        return steps;
    }
    if (m_flags.WasGiven("frameErrorRate"))
    {
        throw Error("--frameErrorRate needs a standard's name in --rateTable, such as 802.11a");
    }
    auto [steps, notes] =
        ReadRateSheet({m_rateTable, m_files.encoding, radio.noiseDbm, radio.spreadingGain});
    PrintMessages("note", notes);
    return steps;
}

Options
ScenarioFlags::GetOptions() const
{
    Options options = m_options;
    options.method = ParseMethod(m_method);
    options.clustering = m_clustering == "lloyd" ? Clustering::LLOYD : Clustering::OPTIMAL;
    options.exponent = m_radio.exponent;
    options.stream = CLUSTERING_STREAM;
    options.workLimit = static_cast<uint64_t>(m_workLimit);
    return options;
}

bool
ScenarioFlags::HasGap() const
{
    return m_flags.WasGiven("gap");
}

std::vector<std::string>
ScenarioFlags::GetInputs() const
{
    std::vector<std::string> notesOfLoad;
    auto inputs = ListFiles(m_files.gains, notesOfLoad);
    inputs.insert(inputs.end(), {m_files.links, m_files.linkGains, m_files.positions, m_rateTable});
    return inputs;
}

} // namespace ns3::mccr
