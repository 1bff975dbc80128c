// A real Slurm of one node, on loopback, with all its files in a temporary folder.
import { spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { tryAptInstall } from './apt.mjs';
import { findOnPath, isFile, SetupError } from './programs.mjs';

const PACKAGES = ['slurmctld', 'slurmd', 'slurm-client', 'munge'];
const daemon = (name) => findOnPath(name) ?? [`/usr/sbin/${name}`].find(isFile);
const isInstalled = () => ['slurmctld', 'slurmd', 'munged', 'sbatch'].every(daemon);

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => net.createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

/** There is no accounting database. Arrays are kept short, so that tests can pass the limit. */
const configuration = (folder, [controller, node], { username } = os.userInfo()) => `ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=${controller}
SlurmdPort=${node}
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
AuthType=auth/munge
AuthInfo=socket=${folder}/munge.sock
SlurmUser=${username}
SlurmdUser=${username}
StateSaveLocation=${folder}
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
SlurmctldLogFile=${folder}/slurmctld.log
SlurmdLogFile=${folder}/slurmd.log
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
MaxArraySize=5
NodeName=localhost NodeAddr=127.0.0.1 CPUs=4 RealMemory=4000
PartitionName=main Nodes=ALL Default=YES State=UP
PartitionName=closed Nodes=ALL State=DOWN
PartitionName=later Nodes=ALL State=DOWN
`;

/** Gives `work` the environment in which Slurm's commands reach this cluster. */
export async function withSlurm(work) {
  if (!isInstalled() && !(tryAptInstall(PACKAGES) && isInstalled()))
    throw new SetupError(`These tests need Slurm, on Linux. Install ${PACKAGES.join(', ')}.`);
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'aleator-slurm-'));
  const inFolder = (name) => path.join(folder, name);
  const outside = Object.entries(process.env).filter(([name]) => !/^(SLURM|SBATCH)_/.test(name));
  const env = { ...Object.fromEntries(outside), SLURM_CONF: inFolder('slurm.conf') };
  fs.mkdirSync(inFolder('spool'));
  fs.writeFileSync(env.SLURM_CONF, configuration(folder, await freePorts(2)));
  fs.writeFileSync(inFolder('munge.key'), randomBytes(128), { mode: 0o600 });
  const daemons = [];
  const start = (name, ...args) => daemons.unshift(spawn(daemon(name), args, { env, stdio: 'ignore' }));
  const ask = (program, ...args) => spawnSync(program, args, { env, encoding: 'utf8', timeout: 10_000 }).stdout;
  const until = async (holds, what) => {
    for (let tries = 0; !holds(); tries++) {
      if (tries === 300) throw new SetupError(`${what} did not start.`);
      await setTimeout(200);
    }
  };
  try {
    const files = { 'key-file': 'key', socket: 'sock', 'pid-file': 'pid', 'seed-file': 'seed' };
    start(
      'munged',
      '--foreground',
      '--force',
      ...Object.entries(files).map(([flag, end]) => `--${flag}=${inFolder(`munge.${end}`)}`),
    );
    await until(() => fs.existsSync(inFolder('munge.sock')), 'munged');
    start('slurmctld', '-D');
    start('slurmd', '-D', '-N', 'localhost');
    await until(() => ask('sinfo', '--noheader', '--partition=main', '--format=%T')?.trim() === 'idle', 'Slurm');
    return await work(env);
  } finally {
    ask('scancel', '--me');
    for (const child of daemons.filter(({ exitCode }) => exitCode === null)) {
      child.kill();
      await Promise.race([once(child, 'exit'), setTimeout(5000, undefined, { ref: false })]);
      child.kill('SIGKILL');
    }
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
