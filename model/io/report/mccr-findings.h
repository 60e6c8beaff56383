// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_FINDINGS_H
#define MCCR_FINDINGS_H

#include "../result/mccr-result-writer.h"

namespace ns3::mccr
{

/// What the report says of a link that the schedule names.
struct LinkFigures
{
    double snr{0};        //!< Linear, at the highest level, before despreading
    double rateAlone{0};  //!< bit/s at that SNR
    double airtime{0};    //!< Seconds for which the schedule has it send
    double price{NAN};    //!< Seconds per bit, if there is a certificate
    bool isCostly{false}; //!< Whether it is in Findings::costly
};

/// What explains a schedule's length, taken over all links, of which a page may show only some.
/// Times are in seconds, and so is a link's cost: its bits times its price.
struct Findings
{
    std::vector<LinkFigures> links;
    double airtime{0};   //!< Of all links
    double timeAlone{0}; //!< Of all links, each at its rate alone
    double cost{0};      //!< Of all links

    /// The fewest links with half of the cost, and any that tie with the last; the highest cost
    /// first.
    std::vector<std::size_t> costly;
    double costOfCostly{0};

    std::optional<std::size_t> weakest; //!< The link of least SNR, of those with bits to send
    uint32_t busiest{0};                //!< The node whose own links need the most time
    double timeOfBusiest{0};            //!< That time, were there no interference
    bool hasOneReceiver{false};         //!< Whether all links with bits end at one node
};

Findings Examine(const ScheduleResult& result);

} // namespace ns3::mccr

#endif // MCCR_FINDINGS_H
