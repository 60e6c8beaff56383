// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-export-flags.h"

#include "mccr-messages.h"
#include "model/io/export/mccr-export.h"
#include "model/io/export/mccr-hopping.h"
#include "model/problem/mccr-text.h"

#include "ns3/double.h"
#include "ns3/mccr-error.h"
#include "ns3/mccr-phy.h"

namespace ns3::mccr
{

ExportFlags::ExportFlags(Flags& flags)
    : m_flags(flags)
{
    flags.Add("export",
              "With --slot: write TSCH cells (.csv), or files for TSCH-Sim (.json) or EMANE (.xml)",
              m_path);
    flags.Add(
        "hoppingSequence",
        "A,B,...: the channels that TSCH hops over; without --channels, as many are used as fit",
        m_sequence,
        0,
        UINT16_MAX);
    flags.Add("sharedCell", "Start the exported frame with room for broadcasts", m_sharedCell);
}

std::vector<std::string>
ExportFlags::GetOutputs() const
{
    return ListExportedFiles(m_path);
}

void
ExportFlags::FitChannels(RadioParameters& radio) const
{
    if (m_sequence.empty())
    {
        return;
    }
    const std::size_t fit = FindSeparateOffsets(GetSettings().hoppingSequence).size();
    if (!m_flags.WasGiven("channels"))
    {
        radio.channels = fit;
    }
    if (radio.channels > fit)
    {
        throw Error(Join("--hoppingSequence keeps only ",
                         fit,
                         " of the ",
                         radio.channels,
                         " channels apart; give --channels=",
                         fit,
                         ", or a sequence with more channels"));
    }
}

void
ExportFlags::Require(const NetworkScenario& scenario) const
{
    if (!m_path.empty())
    {
        RequireExportable(scenario, m_path, GetSettings());
    }
    else if (m_sharedCell)
    {
        PrintMessages("note", {"--sharedCell does nothing without --export"});
    }
}

void
ExportFlags::Write(const ScheduleResult& result) const
{
    if (m_path.empty())
    {
        return;
    }
    if (!result.faults.empty())
    {
        return PrintMessages("note", {m_path + " is not written, as the schedule fails its check"});
    }
    const ExportMessages messages = ExportWithNotes(result, m_path, GetSettings());
    PrintMessages("note", messages.notes);
    PrintMessages("warning", messages.warnings);
}

ExportSettings
ExportFlags::GetSettings() const
{
    // From a PHY, so that the channels are those of the simulation, whatever its defaults.
    const auto phy = CreateObject<MccrPhy>();
    DoubleValue frequency;
    DoubleValue spacing;
    phy->GetAttribute("Frequency", frequency);
    phy->GetAttribute("ChannelSpacing", spacing);
    phy->Dispose();
    ExportSettings settings{frequency.Get(), spacing.Get()};
    settings.sharedCell = m_sharedCell;
    for (double channel : m_sequence)
    {
        if (channel != std::floor(channel))
        {
            throw Error(Join("--hoppingSequence takes the numbers of channels, not ", channel));
        }
        settings.hoppingSequence.push_back(static_cast<uint16_t>(channel));
    }
    return settings;
}

} // namespace ns3::mccr
