// The drivers of NVIDIA and AMD look for these exports, and then give a laptop's fast GPU to the program.

__declspec(dllexport) unsigned long NvOptimusEnablement = 1;
__declspec(dllexport) int AmdPowerXpressRequestHighPerformance = 1;
