// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-export.h"

#include "../../problem/mccr-text.h"
#include "../text/mccr-output-file.h"
#include "../text/mccr-text-file.h"
#include "mccr-emane-curves.h"
#include "mccr-emane-schedule.h"
#include "mccr-hopping.h"
#include "mccr-tsch-sim.h"

#include <boost/algorithm/string/predicate.hpp>
#include <filesystem>
#include <numeric>

namespace ns3::mccr
{

namespace
{

/// As MccrPhy lays out its bands.
Carriers
GetCarriers(const RadioParameters& radio, const ExportSettings& settings)
{
    if (!(settings.frequencyHz > 0))
    {
        throw Error(
            "EMANE needs the frequency of channel 0; set frequencyHz in the ExportSettings");
    }
    Carriers carriers{{}, radio.bandwidthHz * radio.spreadingGain};
    const double spacing =
        settings.channelSpacingHz != 0 ? settings.channelSpacingHz : carriers.width;
    if (radio.channels > 1 && !(spacing >= carriers.width * (1 - 1e-12)))
    {
        throw Error(Join("channels must not overlap, but their spacing is ",
                         spacing,
                         " Hz and each occupies ",
                         carriers.width,
                         " Hz"));
    }
    for (uint32_t channel = 0; channel < radio.channels; ++channel)
    {
        carriers.centres.push_back(std::max(settings.frequencyHz, carriers.width / 2) +
                                   channel * spacing);
    }
    return carriers;
}

bool
IsForEmane(const std::string& path)
{
    return boost::iends_with(path, ".xml");
}

bool
IsForTschSim(const std::string& path)
{
    return boost::iends_with(path, ".json");
}

/// Returns the text of the curves.
std::string
ExportForEmane(std::ostream& out,
               const ScheduleResult& result,
               const ExportSettings& settings,
               ExportMessages& messages)
{
    const auto& [network, radio] = result.scenario;
    const Roster roster(result, settings.sharedCell ? network.nodes.size() : 0);
    EmaneWriter(result.scenario, GetCarriers(radio, settings)).Write(out, result, roster, messages);
    std::ostringstream curves;
    curves.imbue(std::locale::classic());
    WriteEmaneCurves(curves, radio, roster);
    return curves.str();
}

/// Returns the text of TSCH-Sim's script, if the files are for TSCH-Sim.
std::string
ExportForTsch(std::ostream& out,
              const ScheduleResult& result,
              const std::vector<std::string>& files,
              const ExportSettings& settings,
              ExportMessages& messages)
{
    const bool isForSimulator = IsForTschSim(files.front());
    auto sequence = settings.hoppingSequence;
    if (isForSimulator && sequence.empty())
    {
        // The channels of 802.15.4 at 2.4 GHz.
        sequence.resize(16);
        std::iota(sequence.begin(), sequence.end(), 11);
    }
    const Roster roster(result, settings.sharedCell ? 1 : 0);
    const TschCells cells(roster, sequence);
    cells.Advise(result, messages);
    if (!isForSimulator)
    {
        cells.WriteTable(out, result.scenario.network);
        return "";
    }
    WriteTschSimConfiguration(out, result, cells, std::filesystem::path(files.back()).filename());
    return GetTschSimScript();
}

} // namespace

std::vector<std::string>
ListExportedFiles(const std::string& path)
{
    if (!IsForEmane(path) && !IsForTschSim(path))
    {
        return {path};
    }
    return {path, path.substr(0, path.rfind('.')) + (IsForEmane(path) ? "-pcr.xml" : "-script.js")};
}

void
RequireExportable(const NetworkScenario& scenario,
                  const std::string& path,
                  const ExportSettings& settings)
{
    WithFileName(path + ": cannot export", [&] {
        if (!IsForEmane(path) && !IsForTschSim(path) && !boost::iends_with(path, ".csv"))
        {
            throw Error("the name must end in .csv for TSCH cells, in .json for TSCH-Sim, or in "
                        ".xml for EMANE");
        }
        if (scenario.radio.slot == 0)
        {
            throw Error("it takes a schedule in whole slots; give RadioParameters::slot=SECONDS");
        }
        if (!settings.hoppingSequence.empty())
        {
            if (IsForEmane(path))
            {
                throw Error("ExportSettings::hoppingSequence is for TSCH; EMANE does not hop");
            }
            FindSeparateOffsets(settings.hoppingSequence);
        }
        if (IsForEmane(path))
        {
            const EmaneWriter trial(scenario, GetCarriers(scenario.radio, settings));
        }
    });
}

ExportMessages
ExportWithNotes(const ScheduleResult& result,
                const std::string& path,
                const ExportSettings& settings)
{
    RequireSavable(result, path);
    RequireExportable(result.scenario, path, settings);
    const auto files = ListExportedFiles(path);
    RequireWritable(files);
    ExportMessages messages;
    WriteFile(path, [&](std::ostream& out) {
        std::string beside;
        WithFileName(path + ": cannot export", [&] {
            if (!result.faults.empty())
            {
                throw Error("the schedule fails its check: " + result.faults.front());
            }
            beside = IsForEmane(path) ? ExportForEmane(out, result, settings, messages)
                                      : ExportForTsch(out, result, files, settings, messages);
        });
        // Between the first file's last byte and its renaming, so that a failure leaves neither.
        if (files.size() > 1 && out.flush())
        {
            WriteFile(files.back(), [&](std::ostream& second) { second << beside; });
            messages.notes.push_back(IsForEmane(path)
                                         ? "EMANE's pcrcurveuri must name " + files.back()
                                         : "keep " + files.back() + " beside it");
        }
    });
    for (auto* texts : {&messages.notes, &messages.warnings})
    {
        for (auto& text : *texts)
        {
            text.insert(0, path + ": ");
        }
    }
    return messages;
}

std::vector<std::string>
ExportSlots(const ScheduleResult& result, const std::string& path, const ExportSettings& settings)
{
    return ExportWithNotes(result, path, settings).warnings;
}

} // namespace ns3::mccr
