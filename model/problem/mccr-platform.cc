// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-platform.h"

#ifdef MCCR_WITHOUT_NS3
#include <random>
#else
#include "ns3/integer.h"
#include "ns3/object-factory.h"
#include "ns3/random-variable-stream.h"
#endif

namespace ns3::mccr
{

std::function<double()>
MakeUniformStream(int64_t stream)
{
#ifdef MCCR_WITHOUT_NS3
    // The standard fixes the engine's numbers, but not those of its distributions.
    return [engine = std::mt19937_64(stream)]() mutable {
        return std::ldexp(static_cast<double>(engine() >> 11), -53);
    };
#else
    // Given its stream from the start, it takes none of those that ns-3 hands out in turn.
    const auto uniform =
        CreateObjectWithAttributes<UniformRandomVariable>("Stream", IntegerValue(stream));
    return [uniform] { return uniform->GetValue(); };
#endif
}

} // namespace ns3::mccr
