package main

// These are the three parts of `probeaudit --help`. The command reference opens with the last two.

const introduction = `Many providers serve GET /models to anyone, so an app that trusts it calls any typo a valid key.
probeaudit probes a provider with bad keys, and saves the answers in a file called a cassette.
From those it works out a verdict, which says how that provider's keys can be checked.
The verdict that you accept goes into the provider's file as its policy, which checks then follow.
A workspace is a folder with these files and VALIDATION.md, which lists the policies.`

// whichCommand is a table, whose columns are at least two spaces apart.
const whichCommand = `Command           Probes  Writes                     Use it
onboard           yes     a new provider's files     to add a provider
audit             no      VALIDATION.md              after you edit a provider's file
audit --check     no      nothing                    in CI
audit --accept    no      policies                   to follow answers that are already saved
drift             yes     nothing                    to ask whether a provider has changed
record            yes     cassettes                  to save new answers, and review them
record --refresh  yes     cassettes, with new dates  to show that old answers still hold
record --accept   yes     cassettes and policies     for a first recording, or to accept a change
refresh           yes     cassettes and policies     on a schedule, to prepare a pull request
check             yes     nothing                    to ask whether one real key is valid`

const closing = `A command that writes a cassette or a policy also regenerates VALIDATION.md.
The exit code is 0 if all is well, 1 for a finding, 2 for bad usage or a bad file,
and 3 if the command could not tell.`
