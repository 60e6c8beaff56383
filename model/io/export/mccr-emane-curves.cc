// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-emane-curves.h"

#include "../../problem/mccr-text.h"
#include "mccr-emane-timing.h"

#include <algorithm>
#include <iomanip>

namespace ns3::mccr
{

namespace
{

/// EMANE drops the decimal point and reads a leading 0 as octal, so under 1 dB only 0 is safe.
double
RoundDownForCurve(double hundredths)
{
    return std::abs(hundredths) < 100 ? std::floor(hundredths / 100) * 100 : hundredths;
}

void
WriteCurveEntry(std::ostream& out, double hundredths, int percent)
{
    out << "    <entry sinr=\"" << Join(std::fixed, std::setprecision(2), hundredths / 100)
        << "\" por=\"" << percent << "\"/>\n";
}

} // namespace

void
WriteEmaneCurves(std::ostream& out, const RadioParameters& radio, const Roster& roster)
{
    std::map<uint64_t, double> thresholds;
    for (const auto& own : roster.duties)
    {
        for (const auto& duty : own)
        {
            const double db = GetNeededSinrDb(radio, duty.rate);
            double& least = thresholds.try_emplace(ToEmaneRate(duty.rate), db).first->second;
            least = std::min(least, db);
        }
    }
    out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<tdmabasemodel-pcr packetsize=\"0\">\n";
    for (const auto& [rate, db] : thresholds)
    {
        // EMANE cuts an SINR to hundredths of a dB, which can take one that is just met below it.
        const double passes = RoundDownForCurve(std::floor(db * 100) - 1);
        out << "  <datarate bps=\"" << rate << "\">\n";
        WriteCurveEntry(out, RoundDownForCurve(passes - 1), 0);
        WriteCurveEntry(out, passes, 100);
        out << "  </datarate>\n";
    }
    out << "</tdmabasemodel-pcr>\n";
}

} // namespace ns3::mccr
