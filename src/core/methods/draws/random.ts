import { createKernels, growTo, type Kernels } from '../../kernels/kernels';

const BATCH = 256;

/** Random numbers for a method's own use, made in batches by the kernels. */
export class Random {
  private readonly kernels: Kernels = createKernels();
  private readonly generator = 16 * Math.ceil((this.kernels.heapBase.value as number) / 16);
  private readonly uniforms: Float64Array;
  private readonly normals: Float64Array;
  private usedUniforms = BATCH;
  private usedNormals = BATCH;

  /** `stream` is far from the key of any place in a program. */
  constructor(seed: number, task: number, stream = 2 ** 52) {
    const { memory, generatorBytes, seedGenerator } = this.kernels;
    const start = this.generator + (generatorBytes.value as number);
    growTo(memory, start + 16 * BATCH);
    this.uniforms = new Float64Array(memory.buffer, start, BATCH);
    this.normals = new Float64Array(memory.buffer, start + 8 * BATCH, BATCH);
    seedGenerator(this.generator, seed, task, stream);
  }

  /** Never 0 or 1. */
  uniform(): number {
    if (this.usedUniforms === BATCH) {
      this.kernels.fillUniform(this.generator, this.uniforms.byteOffset, BATCH);
      this.usedUniforms = 0;
    }
    return this.uniforms[this.usedUniforms++];
  }

  normal(): number {
    if (this.usedNormals === BATCH) {
      this.kernels.fillNormal(this.generator, this.normals.byteOffset, BATCH);
      this.usedNormals = 0;
    }
    return this.normals[this.usedNormals++];
  }
}
