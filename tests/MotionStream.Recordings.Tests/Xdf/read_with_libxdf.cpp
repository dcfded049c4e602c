// Prints what libxdf finds in a file, a fact a line, after the library's own chatter.
#include <cstdint>
#include <cstdio>
#include <xdf.h>

int main(int, char** arguments)
{
    Xdf file;
    if (file.load_xdf(arguments[1]) != 0) {
        return 1;
    }

    for (const auto& stream : file.streams) {
        std::printf("stream %s %d %g\n", stream.info.name.c_str(), stream.info.channel_count, stream.info.nominal_srate);
        for (const auto& channel : stream.info.channels) {
            std::printf("channel %s\n", channel.at("label").c_str());
        }
        for (size_t sample = 0; !stream.time_series.empty() && sample < stream.time_stamps.size(); sample++) {
            std::printf("sample %.3f", stream.time_stamps[sample]);
            for (const auto& channel : stream.time_series) {
                channel[sample] == channel[sample] ? std::printf(" %g", channel[sample]) : std::printf(" NaN");
            }
            std::printf("\n");
        }
    }

    for (const auto& marker : file.eventMap) {
        std::printf("marker %.3f %s\n", marker.first.second, marker.first.first.c_str());
    }
}
